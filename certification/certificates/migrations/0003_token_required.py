from django.db import migrations, models

from certification.certificates.models import new_token


class Migration(migrations.Migration):
    dependencies = [("certificates", "0002_signatures_and_amendments")]

    operations = [
        migrations.AlterField(
            "document", "token", models.CharField(default=new_token, max_length=22, unique=True)
        )
    ]
