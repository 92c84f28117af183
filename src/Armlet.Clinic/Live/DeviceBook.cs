using Armlet.Clinic.Patients;
using Armlet.Recordings;

namespace Armlet.Clinic.Live;

/// <summary>Adds and revokes a patient's devices, for the pages and the API alike.</summary>
internal sealed class DeviceBook(ClinicDb db, DeviceGate gate, SampleLog log, TimeProvider clock)
{
    public async Task<DeviceView> AddSensorAsync(Patient patient, NewDevice asked)
    {
        if (asked.Kind == DeviceKind.Screen)
            throw new InputException("Kind", "a screen is not added like a sensor", "Pair it with a code.");
        if (asked.Side is null && (asked.Kind != DeviceKind.Armlet || !string.IsNullOrWhiteSpace(asked.Forearm)))
            throw new InputException("Wrist", "Sensor Logger, and a forearm direction, are for one wrist", "Choose left or right.");
        var rivals = (await db.DevicesAsync(patient.Id)).Where(other => other.Kind != DeviceKind.Screen);
        if (rivals.FirstOrDefault(other => asked.Side is not { } side || other.Serves(side)) is { } rival)
            throw new InputException("Wrist", $"'{rival.Name}' already sends for it", "Revoke that sensor first.");
        return await AddAsync(patient.Id, asked);
    }

    public async Task<DeviceView> AddAsync(Guid patientId, NewDevice asked)
    {
        string token = Secret.New("armlet_device_");
        var device = new Device
        {
            PatientId = patientId,
            Name = Input.Text(asked.Name, "Name"),
            Kind = asked.Kind,
            Side = asked.Side,
            Forearm = ForearmAxis.ParseSetting(asked.Forearm, "Forearm")?.ToString(),
            TokenHash = Secret.Hash(token),
            CreatedAt = clock.Now(),
        };
        log.Prepare(patientId);
        db.Add(device);
        await db.SaveChangesAsync();
        return DeviceView.Of(device, token);
    }

    public async Task RevokeAsync(Patient patient, Guid deviceId)
    {
        var device = await db.Set<Device>().SingleOrDefaultAsync(device => device.Id == deviceId && device.PatientId == patient.Id)
            ?? throw RefusalException.NotFound("device");
        device.RevokedAt ??= clock.Now();
        await db.SaveChangesAsync();
        gate.Forget(patient.Id);
    }
}
