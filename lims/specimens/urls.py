from django.urls import path

from lims.specimens.views import specimens, valve_types

urlpatterns = [
    path("valve-types/", valve_types.valve_type_list, name="valve-types"),
    path("valve-types/new/", valve_types.add_valve_type, name="add-valve-type"),
    path("valve-types/<int:pk>/", valve_types.valve_type, name="valve-type"),
    path("valve-types/<int:pk>/edit/", valve_types.change_valve_type, name="change-valve-type"),
    path("valve-types/<int:pk>/manual/", valve_types.add_manual, name="add-manual"),
    path("manuals/<int:pk>/file/", valve_types.manual_file, name="manual-file"),
    path("specimens/<int:pk>/", specimens.specimen, name="specimen"),
    path("specimens/<int:pk>/label/", specimens.label, name="label"),
    path("specimens/<int:pk>/edit/", specimens.correct, name="correct-specimen"),
    path("specimens/<int:pk>/reports/<str:kind>/", specimens.add_report, name="add-report"),
    path("supplied-reports/<int:pk>/file/", specimens.report_file, name="report-file"),
]
