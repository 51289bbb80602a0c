import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('campaigns', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Decision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('step', models.CharField(choices=[('plan', 'Plan'), ('review', 'Laboratory review'), ('results', 'Results')], max_length=20)),
                ('approved', models.BooleanField()),
                ('comment', models.TextField(blank=True, max_length=2000)),
                ('round', models.PositiveIntegerField()),
                ('content_hash', models.CharField(max_length=64)),
                ('meaning', models.TextField(blank=True)),
                ('means', models.CharField(blank=True, choices=[('password', 'password'), ('second factor', 'second factor')], max_length=20)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('campaign', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='decisions', to='campaigns.campaign')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
    ]
