namespace Armlet.Messages;

/// <summary>The codes of findings. Programs rely on them, so none is renamed. docs/analysis.md says what each means.</summary>
/// <param name="IsSerious">The numbers may be materially wrong, or cover little.</param>
internal sealed record FindingKind(string Code, bool IsSerious)
{
    public const string SeriousName = "serious", NoteName = "note";

    public static FindingKind NoValidTime { get; } = Serious("no-valid-time");
    public static FindingKind LittleValidTime { get; } = Serious("little-valid-time");
    public static FindingKind NoValidDay { get; } = Serious("no-valid-day");
    public static FindingKind SidesReversed { get; } = Serious("sides-reversed");
    public static FindingKind SidesChange { get; } = Serious("sides-change");
    public static FindingKind NotTogether { get; } = Serious("not-together");
    public static FindingKind OtherSideStated { get; } = Serious("other-side-stated");
    public static FindingKind ForearmUnsure { get; } = Serious("forearm-unsure");
    public static FindingKind ForearmContradicted { get; } = Serious("forearm-contradicted");
    public static FindingKind ImpossibleValues { get; } = Serious("impossible-values");
    public static FindingKind FileCut { get; } = Serious("file-cut");
    public static FindingKind NotAnArm { get; } = Serious("not-an-arm");
    public static FindingKind LongStillness { get; } = Serious("long-stillness");
    public static FindingKind MovesAsOne { get; } = Serious("moves-as-one");
    public static FindingKind ColdWear { get; } = Serious("cold-wear");
    public static FindingKind ClockOffsetConflict { get; } = Serious("clock-offset-conflict");
    public static FindingKind WristMissing { get; } = Serious("wrist-missing");
    public static FindingKind ModelSimulated { get; } = Serious("model-simulated");
    public static FindingKind ModelCoversLittle { get; } = Serious("model-covers-little");
    public static FindingKind ModelLacksSensor { get; } = Note("model-lacks-sensor");
    public static FindingKind ModelNote { get; } = Note("model-note");
    public static FindingKind AffectedNotGiven { get; } = Note("affected-not-given");
    public static FindingKind BandTurned { get; } = Note("band-turned");
    public static FindingKind SidesSwapped { get; } = Note("sides-swapped");
    public static FindingKind DayFromStart { get; } = Note("day-from-start");
    public static FindingKind ClocksApart { get; } = Note("clocks-apart");
    public static FindingKind RatesDiffer { get; } = Note("rates-differ");
    public static FindingKind WristShorter { get; } = Note("wrist-shorter");
    public static FindingKind NoTemperature { get; } = Note("no-temperature");
    public static FindingKind NoDate { get; } = Note("no-date");
    public static FindingKind ZoneAssumed { get; } = Note("zone-assumed");
    public static FindingKind ClockAssumed { get; } = Note("clock-assumed");
    public static FindingKind ClocksNotCompared { get; } = Note("clocks-not-compared");
    public static FindingKind DriftUnknown { get; } = Note("drift-unknown");
    public static FindingKind ClockStepsBack { get; } = Note("clock-steps-back");
    public static FindingKind TimesRebuilt { get; } = Note("times-rebuilt");
    public static FindingKind RateChanges { get; } = Note("rate-changes");
    public static FindingKind RateNotUsed { get; } = Note("rate-not-used");
    public static FindingKind UnitAssumed { get; } = Note("unit-assumed");
    public static FindingKind LayoutAssumed { get; } = Note("layout-assumed");
    public static FindingKind SourceChosen { get; } = Note("source-chosen");
    public static FindingKind FilesJoined { get; } = Note("files-joined");
    public static FindingKind ChannelLeftOut { get; } = Note("channel-left-out");
    public static FindingKind DamagedData { get; } = Note("damaged-data");
    public static FindingKind DataMissing { get; } = Note("data-missing");
    public static FindingKind Clipped { get; } = Note("clipped");
    public static FindingKind NotCalibrated { get; } = Note("not-calibrated");
    public static FindingKind CountsOnly { get; } = Note("counts-only");
    public static FindingKind CountsNotStandard { get; } = Note("counts-not-standard");
    public static FindingKind WearFromCounts { get; } = Note("wear-from-counts");
    public static FindingKind DiaryNote { get; } = Note("diary-note");
    public static FindingKind StudyNote { get; } = Note("study-note");

    public string Severity => IsSerious ? SeriousName : NoteName;

    /// <param name="cause">What was found, in sentences.</param>
    /// <param name="remedy">What the user can do.</param>
    public Finding Of(Phrase cause, Phrase? remedy = null) => new()
    {
        Code = Code,
        Severity = Severity,
        Text = $"{cause.In(ResultWording.Instance)} {remedy?.In(ResultWording.Instance)}".TrimEnd(),
        Setting = remedy?.LastSetting?.Key,
    };

    private static FindingKind Serious(string code) => new(code, IsSerious: true);

    private static FindingKind Note(string code) => new(code, IsSerious: false);
}
