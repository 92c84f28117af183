using Armlet.Studies;
using Armlet.Studies.LabelFiles;

namespace Armlet.Tests.Studies;

public sealed class LabelFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _notes = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(LabelSamples.Names), MemberType = typeof(LabelSamples))]
    public void Every_format_gives_the_same_labels_on_the_sensors_clock(string format)
    {
        var (text, tier) = LabelSamples.Of(format);
        Assert.Equal([new(11.5, 12.75, "reach"), new LabelledInterval(14, 15, "reach")], Read(text, new("") { Tier = tier, OffsetS = 10 }));
    }

    [Fact]
    public void A_dependent_tier_takes_its_parents_times() =>
        Assert.Equal([new LabelledInterval(4, 5, "slow")], Read(LabelSamples.Elan, new("") { Tier = "quality" }));

    [Fact]
    public void Unmarked_time_gets_the_background_and_tasks_come_from_their_tier()
    {
        Assert.Equal(
            [new(1.5, 2.75, "reach"), new(2.75, 4, "other"), new(4, 5, "reach", "walking"), new LabelledInterval(5, 6, "other", "walking")],
            Read(LabelSamples.Elan, new("") { Tier = "left", TaskTier = "activity", Background = "other" }));
        Assert.Contains("labelled 'other'", Assert.Single(_notes));
    }

    [Fact]
    public void Point_events_are_left_out_with_a_note()
    {
        Read(LabelSamples.BorisAggregated, new("") { Tier = "left" });
        Assert.Contains("Point events", Assert.Single(_notes));
    }

    [Fact]
    public void Rows_are_sorted_and_a_milliseconds_rounding_is_closed() => Assert.Equal(
        [new(0, 2, "a", "x", 10), new(2, 4, "b"), new LabelledInterval(4, 5, "a")],
        Read("Start_s;End_s;Label;Task;Count\n2;3,999;b;NA;\n0;2,001;a;x;10\n4;5,0;a;;\n5;6;;;\n"));

    [Theory]
    [InlineData("0,2,a,\n1,3,b,", "line 3 overlaps line 2")]
    [InlineData("2,1,a,", "line 2 runs from 2 to 1 s")]
    [InlineData("0,soon,a,", "'soon'")]
    [InlineData("0,,a,", "end_s is empty")]
    [InlineData("0,1,a,2.5", "not a number of repetitions")]
    public void Unsound_rows_are_refused_by_line(string rows, string cause) =>
        Assert.Contains(cause, Refusal("start_s,end_s,label,count\n" + rows, tier: null));

    [Theory]
    [InlineData("elan", "", "", null, "several tiers or subjects ('left', 'quality', 'activity')")]
    [InlineData("elan", "", "", "right", "Use one of: 'left'")]
    [InlineData("elan", " TIME_VALUE=\"2750\"", "", "left", "not aligned")]
    [InlineData("elan", "milliseconds", "PAL-frames", "left", "not in milliseconds")]
    [InlineData("elan", "<ANNOTATION_DOCUMENT ", "<!DOCTYPE a [<!ENTITY b 'c'>]><ANNOTATION_DOCUMENT ", "left", "cannot be read")]
    [InlineData("boris-tabular", "STOP,5.000", "POINT,5.000", "left", "line 5: 'reach' has no STOP")]
    [InlineData("boris-aggregated", "visit,visit.mp4,25.0,right", "other,visit.mp4,25.0,right", "left", "second observation")]
    public void What_is_ambiguous_is_refused(string format, string before, string after, string? tier, string cause)
    {
        string text = LabelSamples.Of(format).Text;
        Assert.Contains(cause, Refusal(before == "" ? text : text.Replace(before, after), tier));
    }

    private string Refusal(string text, string tier) => Assert.Throws<InputException>(() => Read(text, new("") { Tier = tier })).Message;

    private IReadOnlyList<LabelledInterval> Read(string text, LabelSource source = null) =>
        LabelFile.Read((source ?? new("")) with { Path = _folder.Write("labels", text) }, _notes.Add);
}
