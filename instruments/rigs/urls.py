from django.urls import path

from instruments.rigs import views

urlpatterns = [
    path("rigs/", views.rig_list, name="rigs"),
    path("rigs/new/", views.add_rig, name="add-rig"),
    path("rigs/<int:pk>/", views.rig, name="rig"),
    path("rigs/<int:pk>/retire/", views.retire, name="retire-rig"),
]
