from django.urls import path

from certification.certificates import views

urlpatterns = [
    path("documents/", views.document_list, name="documents"),
    path("documents/<int:pk>/", views.document, name="document"),
    path("documents/<int:pk>/pdf/", views.document_pdf, name="document-pdf"),
    path("documents/<int:pk>/withdraw/", views.withdraw, name="withdraw"),
    path("documents/<int:pk>/retry/", views.retry, name="retry-document"),
    path("campaigns/<int:pk>/issue/", views.issue_all, name="issue-all"),
    path("campaigns/<int:pk>/issue/<str:kind>/", views.issue, name="issue"),
    path("campaigns/<int:pk>/preview/<str:kind>/", views.request_preview, name="request-preview"),
    path("previews/<int:pk>/", views.preview, name="preview"),
    path("previews/<int:pk>/pdf/", views.preview_pdf, name="preview-pdf"),
    path("specimens/<int:pk>/delivery.zip", views.delivery_set, name="delivery-set"),
]
