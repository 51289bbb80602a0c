from django.urls import path

from certification.approvals import views

urlpatterns = [
    path("campaigns/<int:pk>/submit/<str:what>/", views.submit, name="submit"),
    path("campaigns/<int:pk>/decide/<str:move>/", views.decide, name="decide"),
]
