from django.urls import path

from certification.search import views

urlpatterns = [path("search/", views.search, name="search")]
