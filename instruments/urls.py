from django.urls import path

from instruments import views

urlpatterns = [
    path("instruments/", views.instrument_list, name="instruments"),
    path("instruments/new/", views.add_instrument, name="add-instrument"),
    path("instruments/<int:pk>/", views.instrument, name="instrument"),
    path("instruments/<int:pk>/edit/", views.change_instrument, name="change-instrument"),
    path("instruments/<int:pk>/calibrations/new/", views.add_calibration, name="add-calibration"),
    path("calibrations/<int:pk>/void/", views.void_calibration, name="void-calibration"),
    path("calibrations/<int:pk>/file/", views.calibration_file, name="calibration-file"),
]
