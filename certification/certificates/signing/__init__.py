"""The laboratories' keys, and the signature on each issued PDF."""

import warnings

# pyHanko imports DSA, which no key here uses. The warning would follow every `valvelims verify`.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
