from certification.certificates.api.certificates import Certificates, Delivery, SpecimenCertificates
from certification.certificates.api.issuing import Issuing, Previews
from certification.certificates.api.signing import SigningKeys
from lims.api.routing import nested, routes

urlpatterns = [
    *routes(
        {"certificates": Certificates, "previews": Previews, "campaigns": Issuing, "specimens": Delivery}
    ),
    *routes({"signing-keys": SigningKeys}),
    nested("specimens", "certificates", SpecimenCertificates),
]
