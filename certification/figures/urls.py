from django.urls import path

from certification.figures import views

urlpatterns = [path("figures/", views.figures, name="figures")]
