using System.Diagnostics.Metrics;

namespace Armlet.Clinic.Operations;

/// <summary>The server's own metrics. No tag identifies a person.</summary>
internal sealed class ClinicMetrics
{
    private readonly Counter<long> _uploaded, _mails;
    private readonly Histogram<double> _analyses;
    private readonly Gauge<int> _waiting;

    public ClinicMetrics(IMeterFactory factory, FileStore files)
    {
        var meter = factory.Create("Armlet.Clinic");
        _uploaded = meter.CreateCounter<long>("armlet.upload.size", "By");
        _mails = meter.CreateCounter<long>("armlet.mail.attempts");
        _analyses = meter.CreateHistogram<double>("armlet.analysis.duration", "s");
        _waiting = meter.CreateGauge<int>("armlet.analysis.waiting");
        meter.CreateObservableGauge("armlet.disk.room", files.RoomBytes, "By");
    }

    public void Uploaded(long bytes) => _uploaded.Add(bytes);

    public void Waiting(int analyses) => _waiting.Record(analyses);

    public void Analysed(TimeSpan duration, string outcome) => _analyses.Record(duration.TotalSeconds, Outcome(outcome));

    public void Mailed(string outcome) => _mails.Add(1, Outcome(outcome));

    private static KeyValuePair<string, object?> Outcome(string outcome) => new("outcome", outcome);
}
