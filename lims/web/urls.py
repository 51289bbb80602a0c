from django.urls import path

from lims.web import method_views, table_views

urlpatterns = [
    path("methods/", method_views.methods, name="methods"),
    path("methods/<str:name>/", method_views.method, name="method"),
    path("methods/<str:name>/sheet.<str:extension>", method_views.sheet, name="method-sheet"),
    path("methods/<str:name>/pasted/", table_views.read_readings, name="method-pasted"),
    path("tables/pasted/", table_views.read_rows, name="rows-pasted"),
    path("curves/read/", table_views.read_curve, name="curve-read"),
]
