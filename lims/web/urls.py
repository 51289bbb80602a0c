from django.urls import path

from lims.web import method_views

urlpatterns = [
    path("methods/", method_views.methods, name="methods"),
    path("methods/<str:name>/", method_views.method, name="method"),
    path("methods/<str:name>/sheet.<str:kind>", method_views.sheet, name="method-sheet"),
    path("methods/<str:name>/pasted/", method_views.read_pasted, name="method-pasted"),
]
