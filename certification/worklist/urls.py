from django.urls import path

from certification.worklist import views

urlpatterns = [path("", views.home, name="home")]
