"""What the laboratory delivers: campaigns, approvals and documents."""
