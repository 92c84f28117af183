using Armlet.Clinic.Patients;
using Armlet.Recordings;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Live;

internal enum DeviceKind
{
    /// <summary>Sends Armlet's own format, as <c>armlet stream</c> does.</summary>
    Armlet,

    /// <summary>Sensor Logger, of whose readings only the watch's count: the phone itself is not on the wrist.</summary>
    Watch,

    /// <summary>Sensor Logger on a worn phone with Android's signs.</summary>
    Phone,

    /// <summary>Sensor Logger on a worn iPhone that does not standardise its signs.</summary>
    IPhone,

    /// <summary>A tablet or phone that shows the patient's page.</summary>
    Screen,
}

/// <summary>
/// Something at the patient's home that holds a token. It stays after being revoked, because samples and references name it.
/// </summary>
internal sealed class Device
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid PatientId { get; init; }

    public required string Name { get; init; }

    public DeviceKind Kind { get; init; }

    /// <summary>Null for a screen, and for a sender of both wrists.</summary>
    public Side? Side { get; init; }

    /// <summary>Null to find it from the movements.</summary>
    public string? Forearm { get; init; }

    public required string TokenHash { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime? RevokedAt { get; set; }

    public bool Serves(Side side) => Kind != DeviceKind.Screen && (Side ?? side) == side;

    public Feed FeedOf(Side side) => new(PatientId, Id, side, IsPhone: Kind == DeviceKind.Screen);

    internal sealed class Table : IEntityTypeConfiguration<Device>
    {
        public void Configure(EntityTypeBuilder<Device> builder) =>
            builder.BelongsToPatient().HasIndex(device => device.TokenHash).IsUnique();
    }
}

/// <param name="Side">Left out for a sender of both wrists in Armlet's own format.</param>
/// <param name="Forearm">The sensor axis that points from elbow to hand, such as +x. By default it is found from the movements.</param>
internal sealed record NewDevice(string? Name, DeviceKind Kind = DeviceKind.Armlet, Side? Side = null, string? Forearm = null);

/// <param name="Token">Only in the answer that adds the device.</param>
internal sealed record DeviceView(
    Guid Id, string Name, DeviceKind Kind, Side? Side, string? Forearm, DateTime CreatedAt, DateTime? RevokedAt, string? Token)
{
    public static DeviceView Of(Device device, string? token = null) =>
        new(device.Id, device.Name, device.Kind, device.Side, device.Forearm, device.CreatedAt, device.RevokedAt, token);
}

internal static class DeviceQueries
{
    /// <summary>Those that are not revoked, oldest first.</summary>
    public static Task<List<Device>> DevicesAsync(this ClinicDb db, Guid patientId) => db.Set<Device>().AsNoTracking()
        .Where(device => device.PatientId == patientId && device.RevokedAt == null).OrderBy(device => device.CreatedAt).ToListAsync();
}
