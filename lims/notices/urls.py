from django.urls import path

from lims.notices import views

urlpatterns = [
    path("notices/", views.notice_list, name="notices"),
    path("notices/<int:pk>/", views.follow, name="notice"),
    path("notices/read/", views.read_all, name="read-notices"),
]
