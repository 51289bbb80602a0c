from django.urls import path

from certification.approvals import views

urlpatterns = [
    path("campaigns/<int:pk>/submit/<str:what>/", views.submit, name="submit"),
    path("campaigns/<int:pk>/decide/<str:move>/", views.decide, name="decide"),
    path("campaigns/<int:pk>/evidence/", views.evidence, name="evidence"),
    path("campaigns/<int:pk>/waive-tests/", views.waive_tests, name="waive-tests"),
    path("campaigns/<int:pk>/call-for-tests/", views.call_for_tests, name="call-for-tests"),
]
