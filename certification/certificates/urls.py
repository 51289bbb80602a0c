from django.urls import path

from certification.certificates import lists, views
from certification.certificates.capacity.views import calculator
from certification.certificates.plates import views as plates
from certification.certificates.signing import views as signing
from certification.certificates.verification.views import check

urlpatterns = [
    path("documents/", lists.document_list, name="documents"),
    path("documents/<int:pk>/", views.document, name="document"),
    path("documents/<int:pk>/pdf/", views.document_pdf, name="document-pdf"),
    path("documents/<int:pk>/capacity/", calculator, name="equivalent-capacity"),
    path("documents/<int:pk>/plate/", plates.plate, name="plate"),
    path("documents/plates/", plates.plate_list, name="plates"),
    path("documents/plates/sheet/", plates.sheet, name="plate-sheet"),
    path("documents/<int:pk>/withdraw/", views.withdraw, name="withdraw"),
    path("documents/<int:pk>/suspend/", views.suspend, name="suspend"),
    path("documents/<int:pk>/reinstate/", views.reinstate, name="reinstate"),
    path("documents/<int:pk>/replace/", views.replace, name="replace"),
    path("documents/signing/", signing.signing, name="signing"),
    path("documents/signing/install/", signing.install_key, name="install-key"),
    path("documents/signing/new/", signing.make_key, name="make-key"),
    path("documents/signing/address/", signing.change_address, name="public-address"),
    path("v/<slug:token>", check, name="check-document"),  # short, for a small QR code
    path("documents/<int:pk>/retry/", views.retry, name="retry-document"),
    path("campaigns/<int:pk>/issue/", views.issue_all, name="issue-all"),
    path("campaigns/<int:pk>/issue/<str:kind>/", views.issue, name="issue"),
    path("campaigns/<int:pk>/preview/<str:kind>/", views.request_preview, name="request-preview"),
    path("previews/<int:pk>/", views.preview, name="preview"),
    path("previews/<int:pk>/pdf/", views.preview_pdf, name="preview-pdf"),
    path("specimens/<int:pk>/delivery.zip", views.delivery_set, name="delivery-set"),
]
