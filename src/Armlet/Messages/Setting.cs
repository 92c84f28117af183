namespace Armlet.Messages;

/// <summary>Something that a user can set, as a message refers to it. Each front end has its own name for it.</summary>
/// <param name="Key">In kebab-case.</param>
/// <param name="Value">What the message advises to set it to, if it says.</param>
internal sealed record Setting(string Key, string? Value = null)
{
    public static Setting AccGravity { get; } = new("acc-gravity");
    public static Setting AccUnit { get; } = new("acc-unit");
    public static Setting By { get; } = new("by");
    public static Setting ClockKind { get; } = new("clock-kind");
    public static Setting Cohort { get; } = new("cohort");
    public static Setting Columns { get; } = new("columns");
    public static Setting DateOrder { get; } = new("date-order");
    public static Setting DayStart { get; } = new("day-start");
    public static Setting Diary { get; } = new("diary");
    public static Setting Epoch { get; } = new("epoch");
    public static Setting Folds { get; } = new("folds");
    public static Setting Forearm { get; } = new("forearm");
    public static Setting Group { get; } = new("group");
    public static Setting GyroUnit { get; } = new("gyro-unit");
    public static Setting Jobs { get; } = new("jobs");
    public static Setting Json { get; } = new("json");
    public static Setting LeakyRandomSplit { get; } = new("leaky-random-split");
    public static Setting Left { get; } = new("left");
    public static Setting Method { get; } = new("method");
    public static Setting Minutes { get; } = new("minutes");
    public static Setting Model { get; } = new("model");
    public static Setting People { get; } = new("people");
    public static Setting Rate { get; } = new("rate");
    public static Setting RecordingPart { get; } = new("recording-part");
    public static Setting Right { get; } = new("right");
    public static Setting SamePeople { get; } = new("same-people");
    public static Setting Score { get; } = new("score");
    public static Setting ScoreControls { get; } = new("score-controls");
    public static Setting Sensor { get; } = new("sensor");
    public static Setting Set { get; } = new("set");
    public static Setting SetupZone { get; } = new("setup-zone");
    public static Setting Shard { get; } = new("shard");
    public static Setting Site { get; } = new("site");
    public static Setting Start { get; } = new("start");
    public static Setting SwapSides { get; } = new("swap-sides");
    public static Setting TestWhere { get; } = new("test-where");
    public static Setting TimeUnit { get; } = new("time-unit");
    public static Setting TrainWhere { get; } = new("train-where");
    public static Setting ValidHours { get; } = new("valid-hours");
    public static Setting Where { get; } = new("where");
    public static Setting Window { get; } = new("window");
    public static Setting Zone { get; } = new("zone");

    /// <summary>As a study's column would spell it.</summary>
    public string Column => Key.Replace('-', '_');

    public static Setting OfColumn(string column) => new(column.Replace('_', '-'));

    public Setting As(string value) => this with { Value = value };

    public override string ToString() => Wording.Current.Name(this);
}
