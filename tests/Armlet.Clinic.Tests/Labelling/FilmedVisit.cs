using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;
using NodaTime;
using static System.FormattableString;

namespace Armlet.Clinic.Tests.Labelling;

/// <summary>A simulated visit with a clap at each end: two Axivity files whose clocks differ, its true labels, and a video.</summary>
internal sealed class FilmedVisit
{
    /// <summary>By the left sensor, which is the page's axis.</summary>
    public const double FirstClapS = 6, LastClapS = 114;

    /// <summary>The video starts later, and runs 0.08 s longer between the claps.</summary>
    public const double FirstClapVideoS = 3.52, LastClapVideoS = 111.6;

    /// <summary>What the right sensor's clock is ahead.</summary>
    public const double RightLagS = 1.2;

    private const int RateHz = 50;

    private static readonly TempFolder s_folder = new();
    private static readonly ConcurrentDictionary<int, Lazy<FilmedVisit>> s_made = [];
    private static readonly Lazy<string> s_video = new(Film);

    private readonly SimulatedSession _session;

    static FilmedVisit() => AppDomain.CurrentDomain.ProcessExit += (_, _) => s_folder.Dispose();

    private FilmedVisit(int seed)
    {
        var options = new SimulatedStudyOptions { Seed = seed, People = 1, Minutes = 2, RateHz = RateHz, Channels = Channels.None };
        _session = SimulatedStudy.Sessions(options).Single();
        Left = Record(Side.Left, s_folder.Path($"Person-{seed}-left.cwa"), lagS: 0);
        Right = Record(Side.Right, s_folder.Path($"Person-{seed}-right.cwa"), RightLagS);
    }

    public static string Ffmpeg { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "ffmpeg")).FirstOrDefault(File.Exists);

    /// <summary>At 25 frames a second, with a burst of noise at each clap.</summary>
    public static string Video => s_video.Value;

    public static List<Clap> Claps =>
    [
        new(TimeSource.Video, FirstClapVideoS, FirstClapS, FirstClapS + RightLagS),
        new(TimeSource.Video, LastClapVideoS, LastClapS, LastClapS + RightLagS),
    ];

    public string Left { get; }

    public string Right { get; }

    public static FilmedVisit Of(int seed = 1) => s_made.GetOrAdd(seed, _ => new(() => new FilmedVisit(seed))).Value;

    /// <summary>Between two times of the axis.</summary>
    public List<Mark> Truth(SimulatedLabels kind, double fromS = FirstClapS, double toS = LastClapS) =>
    [
        .. from arm in _session.Observations(kind)
           let lane = arm.IsWholePerson ? Lane.Person : Sides.OfSite(arm.Site) == Side.Left ? Lane.Left : Lane.Right
           from label in Overlaps.Within(arm.Labels, [new Stretch(fromS, toS)])
           where label.DurationS > 0.01
           select new Mark(lane, Math.Round(label.StartS, 3), Math.Round(label.EndS, 3), label.Label),
    ];

    /// <summary>The true use as a BORIS export on the video's times, with the arm as a modifier.</summary>
    public string Boris(double fromS, double toS)
    {
        var video = ArmClock.OfVideo(Claps, []);
        static string Behaviour(Mark mark) => mark.Label == ClassSet.Functional ? "using" : "Non functional";
        var rows = Truth(SimulatedLabels.Use, fromS, toS).Select(video.ToOwn)
            .Select(mark => Invariant($"visit,patient,{Behaviour(mark)},{mark.Lane.Name()},STATE,{mark.StartS:0.000},{mark.EndS:0.000}"));
        return string.Join('\n', rows.Prepend("Observation id,Subject,Behavior,Modifier #1,Behavior type,Start (s),Stop (s)"));
    }

    private static string Film()
    {
        string path = s_folder.Path("visit.webm");
        string atClaps = Invariant($"between(t-{FirstClapVideoS},0,0.03)+between(t-{LastClapVideoS},0,0.03)");
        string[] arguments =
        [
            "-loglevel", "error", "-f", "lavfi", "-i", "testsrc=size=96x54:rate=25",
            "-f", "lavfi", "-i", $"aevalsrc='(random(0)-0.5)*({atClaps})':s=8000",
            "-t", (LastClapVideoS + 3).ToString(CultureInfo.InvariantCulture),
            "-c:v", "libvpx", "-deadline", "realtime", "-cpu-used", "8", "-g", "25", "-c:a", "libopus", "-compression_level", "0", path,
        ];
        using var ffmpeg = Process.Start(Ffmpeg, arguments);
        ffmpeg.WaitForExit();
        Assert.Equal(0, ffmpeg.ExitCode);
        return path;
    }

    private string Record(Side side, string path, double lagS)
    {
        var accelerationG = _session.Sensors.Single(sensor => sensor.Site == side.WristSite()).Runs[0].AccelerationG;
        foreach (double clapS in new[] { FirstClapS, LastClapS })
        {
            accelerationG.Z[(int)(clapS * RateHz)] += 4;
            accelerationG.Z[(int)(clapS * RateHz) + 1] -= 2;
        }

        using var file = File.Create(path);
        var writer = new CwaWriter(file, new LocalDateTime(2026, 6, 1, 10, 0), RateHz, (ushort)side);
        for (int first = 0; first + CwaWriter.SamplesPerBlock <= accelerationG.Length; first += CwaWriter.SamplesPerBlock)
            writer.WriteBlock(accelerationG, first, lagS + ((double)first / RateHz), temperatureC: 31);
        return path;
    }
}

internal sealed class FilmedFactAttribute : FactAttribute
{
    public FilmedFactAttribute() => Skip = Chromium.SkipReason ?? (FilmedVisit.Ffmpeg is null ? "Needs ffmpeg on the PATH." : null);
}
