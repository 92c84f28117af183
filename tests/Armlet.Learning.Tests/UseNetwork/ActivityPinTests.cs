using System.Globalization;
using Armlet.Learning.UseNetwork;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.Tests.UseNetwork;

/// <summary>
/// Holds each shipped detector to what it says of every real activity, from the files on. It was fitted on these people, so the figures
/// show that nothing has changed, and not accuracy. If this fails, mend the code: a changed detector needs a new name.
/// Only a better finding of the forearm may move a pin, in the sets that leave it unstated for some wrists.
/// </summary>
public class ActivityPinTests
{
    /// <summary>In points. The pins are rounded to a tenth, and reading may round differently on another processor.</summary>
    private const double Tolerance = 0.3;

    public static TheoryData<string> Sets =>
        [EverydaySet.Stroke.Name, .. EverydaySet.Clips.Select(set => set.Name).Except(["rest-tremor"])];

    [SharedTheory]
    [MemberData(nameof(Sets))]
    public void Each_activity_is_called_functional_and_walking_as_much_as_ever(string set)
    {
        static IEnumerable<Observation> Arms(string name) =>
            EverydayStudies.Arms(name, Study.Read(SharedData.Path($"data/{name}/study.csv")).Load(progress: null));
        Observation[] arms = [.. Arms(set).Select(ByLabel), .. set is "gait-and-rest" or "daily-activities" ? Arms("rest-tremor") : []];
        var measured = (
            from detector in DefaultDetector.All
            from share in ActivityShares.Summarise(ActivityShares.Measure(detector.Loaded.Model, arms))
            select (Key: $"{set},{detector.Name},{share.Task},{share.Wrists}", Functional: 100 * share.Functional,
                Walking: 100 * share.Walking))
            .ToList();
        string pins = Path.Combine(SharedData.RepositoryRoot, "tests", "Armlet.Learning.Tests", "UseNetwork", "activity-pins.csv");
        var pinned = File.ReadLines(pins).Select(line => line.Split(',')).Where(cells => cells[0] == set)
            .ToDictionary(cells => string.Join(',', cells[..4]), cells =>
                Array.ConvertAll(cells[4..], cell => double.Parse(cell, CultureInfo.InvariantCulture)));

        string[] changed =
        [
            .. from row in measured
               where pinned.GetValueOrDefault(row.Key) is not [var functional, var walking]
                   || Math.Abs(row.Functional - functional) > Tolerance || Math.Abs(row.Walking - walking) > Tolerance
               select FormattableString.Invariant($"{row.Key},{row.Functional:0.0},{row.Walking:0.0}"),
        ];
        Assert.True(changed.Length == 0, $"These rows are not as pinned:\n{string.Join('\n', changed)}");
        Assert.Equal(pinned.Count, measured.Count);
    }

    /// <summary>In the stroke study a task holds both labels, and a patient's weak arm is pinned apart.</summary>
    private static Observation ByLabel(Observation arm)
    {
        string kind = AffectedSide.Of(arm) is not { } affected ? "control" : affected == Sides.OfSite(arm.Site) ? "affected" : "unaffected";
        return arm.Sensors[0].IsSummary
            ? arm with { Labels = [.. arm.Labels.Select(label => label with { Task = $"{kind}-{label.Label}" })] }
            : arm;
    }
}
