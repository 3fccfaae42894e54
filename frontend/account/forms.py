from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from mabhas.accounts.models import Role, User


def password_field(label: StrOrPromise, purpose: str) -> forms.CharField:
    return forms.CharField(
        label=label,
        max_length=256,
        strip=False,
        help_text=_("At least 8 characters, and not a common one.") if purpose == "new" else "",
        widget=forms.PasswordInput(attrs={"autocomplete": f"{purpose}-password", "dir": "ltr"}),
    )


class NameForm(forms.Form):
    username = forms.CharField(
        label=_("Username"),
        max_length=150,
        widget=forms.TextInput(
            attrs={"autocomplete": "username", "autocapitalize": "none", "dir": "auto"}
        ),
    )


class SignInForm(NameForm):
    password = password_field(_("Password"), "current")


class SignUpForm(NameForm):
    password = password_field(_("Password"), "new")
    name = forms.CharField(label=_("Name (optional)"), max_length=150, required=False)
    email = forms.EmailField(
        label=_("Email (optional)"),
        required=False,
        help_text=_("Used only to reset a forgotten password."),
        widget=forms.EmailInput(attrs={"dir": "ltr"}),
    )


class NewUserForm(SignUpForm):
    role = forms.ChoiceField(label=_("Role"), choices=Role)


class ProfileForm(forms.ModelForm[User]):
    email = SignUpForm.base_fields["email"]

    class Meta:
        model = User
        fields = ["name", "email"]


class AccessForm(forms.Form):
    role = forms.ChoiceField(label=_("Role"), choices=Role)
    is_active = forms.BooleanField(label=_("May sign in"), required=False)


class NewPasswordForm(forms.Form):
    password = password_field(_("New password"), "new")


class ChangePasswordForm(NewPasswordForm):
    current = password_field(_("Current password"), "current")
    field_order = ["current", "password"]
