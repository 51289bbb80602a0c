from django.urls import path

from lims.mappings import views

urlpatterns = [
    path("file-mappings/", views.mapping_list, name="mappings"),
    path("file-mappings/<int:pk>/remove/", views.remove, name="remove-mapping"),
]
