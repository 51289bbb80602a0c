from certification.certificates.api.certificates import Certificates, Delivery, SpecimenCertificates
from certification.certificates.api.issuing import Issuing, Previews
from lims.api.routing import nested, routes

urlpatterns = [
    *routes(
        {"certificates": Certificates, "previews": Previews, "campaigns": Issuing, "specimens": Delivery}
    ),
    nested("specimens", "certificates", SpecimenCertificates),
]
