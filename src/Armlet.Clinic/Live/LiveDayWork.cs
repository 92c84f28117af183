using Armlet.Analysis;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Working;
using Armlet.Devices;
using Armlet.Live;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Clinic.Live;

internal sealed record LiveSource(FeedSnapshot Samples, string? Forearm);

/// <param name="EpochsFile">All the seconds that were read, with the margins around the day.</param>
internal sealed record AnalysedLiveDay(List<MeasuredDay> Parts, IReadOnlyList<string> Warnings, string EpochsFile)
{
    /// <summary>One for each source.</summary>
    public List<CalibrationSummary?> Calibrations { get; init; } = [];
}

/// <summary>Analyses what one sensor, or one pair, sent on and around a day.</summary>
internal sealed record LiveDayWork(Patient Patient, DateOnly Date, List<LiveSource> Sources, List<string> ModelFiles, string Scratch)
    : Work<AnalysedLiveDay>
{
    public override string Subject => "The analysis of this day";

    public override Wording Wording => new ClinicWording(ModelFiles);

    public override AnalysedLiveDay Run(Action<double> progress)
    {
        var request = Patient.Request(Sources.ConvertAll(Wrist), Patient.Models(ModelFiles));
        var result = AnalysisPipeline.Run(request with { MayLackValidTime = true, DayStart = NodaTime.LocalTime.Midnight }, progress);
        string epochsFile = Path.Combine(Scratch, $"{Guid.NewGuid():N}.gz");
        DayEpochs.Write(epochsFile, result.Epochs);
        var parts = NewDay.Of(result).Where(part => part.Date == Date).Select(part => MeasuredDay.Write(part, Scratch));
        return new AnalysedLiveDay([.. parts], result.Summary.Warnings, epochsFile)
        {
            Calibrations = Sources.ConvertAll(source => result.Summary.Wrist(source.Samples.Side)?.Calibration),
        };
    }

    private static WristSource Wrist(LiveSource source)
    {
        var samples = source.Samples;
        ISampleReader Open() => new ScreenedReader(new LiveReader(samples.Read(), $"The {samples.Side.Name()} wrist's sensor"));
        return new WristSource(samples.Side, Open)
        {
            Forearm = ForearmAxis.Parse(source.Forearm),
        };
    }
}
