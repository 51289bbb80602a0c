"""Impact records: what an instrument that was found out of tolerance puts at risk.

`holds` lies below approvals and certificates, which ask it. `impact` lies above them, and lists them.
"""
