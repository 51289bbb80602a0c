from django.urls import path

from certification.recalls.impact import lists, views

urlpatterns = [
    path("impact-records/", lists.record_list, name="impact-records"),
    path("impact-records/<int:pk>/", views.record, name="impact-record"),
    path("impact-records/<int:pk>/close/", views.close, name="close-impact-record"),
    path("impact-records/<int:pk>/recalculate/", views.recalculate, name="recalculate-impact"),
]
