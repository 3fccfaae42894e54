from django.db import migrations, models

# 0.1.0 did not record which accounts a roster made. But a roster enrols an account as soon as its
# password is hashed, whereas whoever signs up is signed in first, and then has a code to type.
FIND_ROSTER_ACCOUNTS = """
UPDATE accounts_user AS account SET enrolled_by_id = classroom.tutor_id
FROM exams_membership AS member JOIN exams_classroom AS classroom ON classroom.id = classroom_id
WHERE member.candidate_id = account.id AND account.role = 'candidate'
    AND account.date_joined > classroom.created_at
    AND member.joined_at - account.date_joined BETWEEN interval '0' AND interval '1 second'
    AND (account.last_login IS NULL OR account.last_login > member.joined_at)
    AND NOT EXISTS (
        SELECT FROM accounts_token WHERE user_id = account.id AND created_at < member.joined_at
    );
SET CONSTRAINTS ALL IMMEDIATE;
SET CONSTRAINTS ALL DEFERRED
"""


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_receipts_and_rosters"),
        ("exams", "0005_standby_and_order"),
    ]

    operations = [
        # The members so far joined when practice was private, and theirs stays so.
        migrations.AddField(
            model_name="membership",
            name="shares_practice",
            field=models.BooleanField(
                db_default=False,
                default=True,
                help_text="The tutor sees a summary of their practice.",
            ),
        ),
        migrations.RunSQL(FIND_ROSTER_ACCOUNTS, migrations.RunSQL.noop),
    ]
