namespace Armlet.Clinic.Hosting;

internal static class Clock
{
    /// <summary>Instants are stored as UTC, the one kind that both databases can compare.</summary>
    public static DateTime Now(this TimeProvider clock) => clock.GetUtcNow().UtcDateTime;
}
