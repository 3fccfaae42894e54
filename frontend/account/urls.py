from django.urls import path
from django.utils.translation import gettext_lazy as _

from frontend.account import entering, managing, passwords, profile
from frontend.areas import MenuEntry
from mabhas.accounts.rules import is_admin

app_name = "account"

urlpatterns = [
    path("account/", profile.profile, name="profile"),
    path("account/sign-in/", entering.sign_in, name="sign-in"),
    path("account/sign-up/", entering.sign_up, name="sign-up"),
    path("account/sign-out/", entering.sign_out, name="sign-out"),
    path("account/notifications/", profile.notification_list, name="notifications"),
    path("account/tokens/", profile.new_token, name="new-token"),
    path("account/tokens/<int:pk>/revoke/", profile.revoke_token, name="revoke-token"),
    path("account/password/", passwords.change, name="password"),
    path("account/forgot/", passwords.forgot, name="forgot"),
    path("account/reset/<int:pk>/<slug:token>/", passwords.reset, name="reset"),
    path("manage/users/", managing.user_list, name="users"),
    path("manage/users/new/", managing.new_user, name="new-user"),
    path("manage/users/<int:pk>/", managing.user_detail, name="user"),
    path("manage/users/<int:pk>/reset/", managing.reset_link, name="reset-link"),
    path("manage/status/", managing.status, name="status"),
]

MENU = [
    MenuEntry("admin", _("Accounts"), "account:users", "users", is_admin),
    MenuEntry("admin", _("System status"), "account:status", "activity", is_admin),
]
