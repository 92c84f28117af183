using System.Numerics;
using Armlet.Preparation;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Wearing;

/// <summary>A real wrist whose forearm's direction is known.</summary>
/// <param name="Cues">Of each quarter second in which it moves, in order.</param>
internal sealed record KnownWrist(string Set, string Name, ForearmAxis Forearm, List<Vector3[]> Cues)
{
    private static readonly string[] s_sets =
    [
        "both-arms-gait", "brief-actions", "daily-activities", "desk-work", "gait-and-rest", "journeys", "standing-chores", "street-walks",
        "stroke-arm-use", "two-arm-tasks",
    ];

    public static List<KnownWrist> ReadAll(string data) =>
    [
        .. from set in s_sets
           from row in Study.Read(Path.Combine(data, set, "study.csv")).Rows
           where row.Forearm is not null
           let cues = ReadCues(row)
           where cues.Count >= 10 * SummaryRun.StepsPerSecond
           select new KnownWrist(set, $"{row.Participant} {row.Site}", row.Forearm.GetValueOrDefault(), cues),
    ];

    private static List<Vector3[]> ReadCues(StudyRow row)
    {
        List<Vector3[]> all = [];
        var cues = new ForearmCues();
        foreach (var (_, mean, variance) in ReadRuns(row))
        {
            cues.Break();
            for (int i = 0; i < mean.Length; i++)
            {
                cues.Add(new Vector3(mean.X[i], mean.Y[i], mean.Z[i]), new Vector3(variance.X[i], variance.Y[i], variance.Z[i]));
                if (!cues.IsMoving)
                    continue;
                all.Add(new Vector3[ForearmCues.Count]);
                cues.Write(all[^1]);
            }
        }
        return all;
    }

    private static IReadOnlyList<SummaryRun> ReadRuns(StudyRow row)
    {
        if (Devices.SummaryFile.IsSummary(row.FilePath))
            return Devices.SummaryFile.Read(row.FilePath);
        using var reader = SensorSource.OfFiles(row.Site, [row.FilePath]).Open();
        return [.. WholeRecording.Read(reader).Select(QuarterSeconds.Summarise)];
    }
}
