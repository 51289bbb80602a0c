from certification.certificates.api.certificates import Certificates, Delivery, SpecimenCertificates
from certification.certificates.api.issuing import Issuing, Previews
from certification.certificates.api.signing import SigningKeys
from certification.certificates.capacity.api import Capacity
from certification.certificates.plates.api import Plates
from lims.api.routing import nested, routes

urlpatterns = [
    *routes(
        {"certificates": Certificates, "previews": Previews, "campaigns": Issuing, "specimens": Delivery}
    ),
    *routes({"signing-keys": SigningKeys}),
    *routes({"certificates": Plates}),
    *routes({"certificates": Capacity}),
    nested("specimens", "certificates", SpecimenCertificates),
]
