namespace Armlet.Clinic.Mail;

internal sealed class MailFeature : Feature
{
    public override void AddServices(IServiceCollection services, ClinicOptions options) => services.AddScoped<Outbox>();
}
