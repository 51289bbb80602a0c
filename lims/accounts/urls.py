from django.contrib.auth.views import LogoutView
from django.urls import path

from lims.accounts.views import entering, managing, own

urlpatterns = [
    path("set-up/", entering.set_up, name="set-up"),
    path("accounts/login/", entering.SignIn.as_view(), name="sign-in"),
    path("accounts/logout/", LogoutView.as_view(), name="sign-out"),
    path("accounts/password/<uidb64>/<token>/", entering.SetPassword.as_view(), name="set-password"),
    path("accounts/password/", own.ChangePassword.as_view(), name="change-password"),
    path("accounts/", own.account, name="account"),
    path("accounts/tokens/<int:pk>/revoke/", own.revoke_token, name="revoke-token"),
    path("organisations/", managing.organisation_list, name="organisations"),
    path("organisations/new/", managing.add_partner, name="add-partner"),
    path("organisations/<int:pk>/", managing.organisation, name="organisation"),
    path("organisations/<int:pk>/edit/", managing.change_organisation, name="change-organisation"),
    path("organisations/<int:pk>/people/new/", managing.add_person, name="add-person"),
    path("people/<int:pk>/edit/", managing.change_person, name="change-person"),
    path("people/<int:pk>/link/", managing.password_link, name="password-link"),
]
