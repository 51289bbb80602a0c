from django.urls import path

from certification.selection.views import lists, order_sheets, relief, requests, sizings

urlpatterns = [
    path("sizing/", sizings.sizing, name="sizing"),
    path("sizing/relief/", relief.relief, name="relief-sizing"),
    path("sizing/saved/", lists.saved_sizings, name="saved-sizings"),
    path("sizing/saved/<int:pk>/", sizings.saved_sizing, name="saved-sizing"),
    path("sizing/saved/<int:pk>/data-sheet.pdf", sizings.data_sheet, name="sizing-data-sheet"),
    path("sizing/order-sheets/", lists.order_sheets, name="order-sheets"),
    path("sizing/order-sheets/new/", order_sheets.add_order_sheet, name="add-order-sheet"),
    path("sizing/order-sheets/<int:pk>/", order_sheets.order_sheet, name="order-sheet"),
    path("sizing/order-sheets/<int:pk>/edit/", order_sheets.change_order_sheet, name="change-order-sheet"),
    path("test-requests/", lists.requests, name="test-requests"),
    path("test-requests/send/", requests.send, name="send-test-request"),
    path("test-requests/<int:pk>/", requests.one_request, name="test-request"),
    path("test-requests/<int:pk>/accept/", requests.accept, name="accept-test-request"),
    path("test-requests/<int:pk>/decline/", requests.decline, name="decline-test-request"),
    path("test-requests/<int:pk>/withdraw/", requests.withdraw, name="withdraw-test-request"),
]
