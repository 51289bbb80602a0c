from django.contrib.auth.views import LogoutView
from django.urls import path

from lims.accounts.views import founding, logos, managing, own, second_factor, signing_in

urlpatterns = [
    path("set-up/", founding.set_up, name="set-up"),
    path("accounts/login/", signing_in.sign_in, name="sign-in"),
    path("accounts/login/code/", signing_in.second_step, name="second-step"),
    path("accounts/openid/", signing_in.leave_for_provider, name="openid"),
    path("accounts/openid/callback/", signing_in.back_from_provider, name="openid-callback"),
    path("accounts/logout/", LogoutView.as_view(), name="sign-out"),
    path("accounts/password/<uidb64>/<token>/", signing_in.SetPassword.as_view(), name="set-password"),
    path("accounts/password/", own.change_password, name="change-password"),
    path("accounts/", own.account, name="account"),
    path("accounts/second-factor/", second_factor.set_up, name="second-factor"),
    path("accounts/second-factor/remove/", second_factor.remove, name="remove-own-second-factor"),
    path("accounts/recovery-codes/", second_factor.recovery_codes, name="recovery-codes"),
    path("accounts/recovery-codes/renew/", second_factor.renew_recovery_codes, name="renew-recovery-codes"),
    path("accounts/tokens/new/", own.add_token, name="add-token"),
    path("accounts/tokens/<int:pk>/revoke/", own.revoke_token, name="revoke-token"),
    path("organisations/", managing.organisation_list, name="organisations"),
    path("organisations/new/", managing.add_partner, name="add-partner"),
    path("organisations/<int:pk>/", managing.organisation, name="organisation"),
    path("organisations/<int:pk>/edit/", managing.change_organisation, name="change-organisation"),
    path("organisations/<int:pk>/logo/", logos.change_logo, name="change-logo"),
    path("organisations/<int:pk>/people/new/", managing.add_person, name="add-person"),
    path("people/<int:pk>/edit/", managing.change_person, name="change-person"),
    path("people/<int:pk>/link/", managing.password_link, name="password-link"),
    path("people/<int:pk>/second-factor/remove/", managing.remove_second_factor, name="remove-second-factor"),
]
