using System.Numerics;
using Armlet.Devices;
using Armlet.Live;
using Armlet.Models;
using Armlet.Preparation;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;
using Xunit.Abstractions;

namespace Armlet.Learning.Tests.Live;

public sealed class LiveSessionTests(ITestOutputHelper output)
{
    private const int MorningS = 30 * 60;

    private static readonly TwoWrists s_morning = TwoWrists.Morning(MorningS);

    [Theory]
    [InlineData("default-1", 0.95)]
    [InlineData("default-2", 0.99)]
    [InlineData("gmac", 0.999)]
    [InlineData("counts", 0.999)]
    [InlineData("context-trees", 0.95)]
    [InlineData("gd-logistic", 0.95)]
    public void Live_decisions_are_the_analysiss_but_for_the_look_ahead(string name, double leastShare)
    {
        var detector = Detector(name);
        var analysis = s_morning.Analysis(detector);
        List<UseSecond> analysed = [.. ReminderReplay.Seconds(analysis.Epochs)];
        Assert.True(analysis.Summary.Left.Calibration.Applied && analysis.Summary.Right.Calibration.Applied);
        Assert.InRange(analysed.Average(second => second.BetterS), 0.1, 0.9);
        Assert.InRange(ShareAlike($"{name}, all at hand", analysed, s_morning.LookBack(s_morning.Session(detector))), 0.999, 1);
        Assert.InRange(ShareAlike($"{name}, second by second", analysed, s_morning.Play(s_morning.Session(detector))), leastShare, 1);
    }

    [Fact]
    public void Without_its_calibration_the_sensor_would_be_decided_otherwise()
    {
        var session = s_morning.Session(DefaultDetector.Loaded);
        session.Weak.KnownCalibration = session.Better.KnownCalibration = new Calibration(Vector3.Zero, Vector3.One, null, null, null);
        Assert.InRange(ShareAlike("uncalibrated", s_morning.Analyse(DefaultDetector.Loaded), s_morning.LookBack(session)), 0.5, 0.99);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("gmac")]
    public void Batches_that_come_swapped_and_twice_change_nothing(string name)
    {
        var detector = Detector(name);
        List<UseSecond> Play(Func<SampleBatch[], IEnumerable<SampleBatch>> arriving)
        {
            var session = s_morning.Session(detector);
            List<UseSecond> seconds = [];
            foreach (var threeSeconds in s_morning.Batches.Chunk(6))
            {
                foreach (var batch in arriving(threeSeconds))
                    session.Add(batch);
                seconds.AddRange(session.DecideTo(session.ReadyUnixS()));
            }
            Assert.False(session.Weak.Batches.MissedSamples);
            return seconds;
        }

        Assert.Equal(Play(batches => batches), Play(batches => [.. batches.Reverse(), .. batches, s_morning.Batches[0]]));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(20, true)]
    public void A_late_batch_is_waited_for_briefly_and_otherwise_reported(int lateS, bool isMissed)
    {
        const int Second = 700;
        List<SampleBatch> batches = [.. s_morning.Batches.Take(2 * 800)];
        batches.Insert(2 * (Second + lateS), batches[2 * Second]);
        batches.RemoveAt(2 * Second);
        var session = s_morning.Session(DefaultDetector.Loaded);
        var seconds = new TwoWrists(batches).Play(session);
        Assert.Equal(isMissed, session.Weak.Batches.MissedSamples);
        Assert.Equal(isMissed, !seconds.Exists(second => second.UnixS == TwoWrists.StartS + Second));
    }

    [Fact]
    public void Zeros_garbage_a_stuck_axis_clipping_and_gaps_are_left_out_as_in_an_analysis()
    {
        var random = new Random(2);
        var faulty = s_morning
            .With(Side.Left, 700, 720, sample => sample with { AccelerationG = Vector3.Zero })
            .With(Side.Right, 800, 810, sample => sample with { AccelerationG = new Vector3(30 + random.Next(30)) })
            .With(Side.Left, 900, 960, sample => sample with { AccelerationG = sample.AccelerationG with { Y = 3 } })
            .With(Side.Right, 1000, 1030, sample => sample with { AccelerationG = new Vector3(random.Next(2) == 0 ? 7.9f : -7.9f) });
        faulty = new([.. faulty.Batches.Where(batch => TwoWrists.SecondOf(batch.FirstUs) is < 1100 or >= 1140)
            .Select(batch => batch with { RangeG = 8 })]);
        var analysed = LeftOut(faulty.Analyse(DefaultDetector.Loaded));
        var live = LeftOut(faulty.Play(faulty.Session(DefaultDetector.Loaded)));
        Assert.InRange(analysed.Count, 160, 162);
        Assert.Empty(live.Except(analysed));

        // It takes two seconds to tell that an axis is stuck.
        Assert.Subset(new HashSet<int> { 900, 901 }, analysed.Except(live).ToHashSet());
    }

    [Fact]
    public void A_band_that_lies_cold_is_off_the_wrist_from_when_that_shows_until_it_moves()
    {
        const int OffS = 15 * 60, OnS = 55 * 60;
        var day = TwoWrists.Morning(60 * 60, rateHz: 25)
            .With(Side.Right, OffS, OnS, sample => sample with { AccelerationG = Vector3.UnitZ });
        bool IsOff(SampleBatch batch) => batch.Side == Side.Right && TwoWrists.SecondOf(batch.FirstUs) is >= OffS and < OnS;
        day = new(day.Batches.ConvertAll(batch => batch with { TemperatureC = IsOff(batch) ? 21 : 32 }));
        var live = LeftOut(day.Play(day.Session(DefaultDetector.Loaded)), 60 * 60);
        Assert.Empty(live.Except(LeftOut(day.Analyse(DefaultDetector.Loaded), 60 * 60)));
        Assert.InRange(live.Min(), OffS + (5 * 60) - 10, OffS + (6 * 60) + 10);
        Assert.InRange(live.Max(), OnS - 1, OnS + 10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_detector_may_read_the_other_wrist(bool isOptional)
    {
        var mirror = Standing(new Mirror(new SensorNeed("other-wrist", Forearm: true) { IsOptional = isOptional }));
        var plain = s_morning.Play(s_morning.Session(DefaultDetector.First.Loaded));
        var swapped = plain.Select(second => second with { WeakS = second.BetterS, BetterS = second.WeakS });
        Assert.Equal(swapped, s_morning.Play(s_morning.Session(mirror)));
    }

    [Theory]
    [InlineData("sternum", false, "it needs a 'sternum' sensor, and only wrists are sent live")]
    [InlineData("other-wrist", true, "it needs a gyroscope, and the left wrist's sensor sends none")]
    [InlineData("wrist", false, "it fails on the live samples")]
    public void A_detector_that_cannot_run_says_why_and_gives_no_seconds(string role, bool needsGyroscope, string cause)
    {
        var session = s_morning.Session(Standing(new Mirror(new SensorNeed(role, Gyroscope: needsGyroscope))));
        Assert.Empty(new TwoWrists(s_morning.Batches[..60]).Play(session));
        Assert.Contains(cause, session.Problem.Message);
    }

    /// <summary>The second detector is handed both wrists' samples for each arm.</summary>
    [Theory]
    [InlineData("default-1", 70_000)]
    [InlineData("default-2", 100_000)]
    public void A_second_of_both_wrists_allocates_little(string detector, int mostBytes)
    {
        var session = s_morning.Session(Detector(detector));
        new TwoWrists(s_morning.Batches[..1400]).Play(session);
        var rest = new TwoWrists(s_morning.Batches[1400..]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        int seconds = rest.Play(session).Count;
        long bytesPerSecond = (GC.GetAllocatedBytesForCurrentThread() - before) / seconds;
        output.WriteLine($"{bytesPerSecond} bytes a second.");
        Assert.InRange(bytesPerSecond, 1, mostBytes);
    }

    [SharedFact]
    public void The_short_look_ahead_changes_few_decisions_on_real_recordings()
    {
        int seconds = 0, same = 0;
        foreach (string path in Directory.GetFiles(SharedData.Path("data/daily-activities/signals")).Order().Take(6))
        {
            using var reader = DeviceFile.Open(path);
            var survey = Surveyor.Survey(SensorSource.OfFiles("wrist", [path]), Channels.None);
            var forearm = ForearmPeriods.Whole(survey.Forearm, DeviceAxes.OfAnyDevice).Estimate.Axis;
            foreach (var run in WholeRecording.Read(reader).Select(run => run with { StartS = 0 }))
            {
                var bySecond = Enumerable.Range(0, run.Length).Select(i => LiveSample.Of(run, i, TwoWrists.StartS * UnixUs.Second))
                    .GroupBy(sample => sample.TimeUs / UnixUs.Second);
                var batches = bySecond.SelectMany(second => Enum.GetValues<Side>().Select(side => new SampleBatch(side, [.. second])));
                var twice = new TwoWrists([.. batches]) { ForearmOf = _ => forearm };
                var withAllAhead = twice.LookBack(twice.Session(DefaultDetector.First.Loaded));
                var pairs = withAllAhead.Zip(twice.Play(twice.Session(DefaultDetector.First.Loaded))).ToList();
                seconds += pairs.Count;
                same += pairs.Count(pair => (pair.First.WeakS >= 0.5) == (pair.Second.WeakS >= 0.5));
            }
        }

        output.WriteLine($"{same} of {seconds} seconds are decided alike.");
        Assert.True(seconds > 1000 && same > 0.9 * seconds, $"{same} of {seconds}");
    }

    private static LoadedModel Detector(string name)
    {
        if (MethodRegistry.Models.Find(name) is not { Info.Learns: true } method)
            return MethodRegistry.Models.Resolve(name);
        var context = new FitContext { Settings = method.Info.QuickSettings };
        var people = SimulatedStudy.Observations(new SimulatedStudyOptions { People = 3, Minutes = 4, Channels = Channels.None });
        var model = Trainer.Fit(method, people, context, name);
        return new LoadedModel(name, model, ModelCard.Of(method.Info, model, LabelScope.Arm, context), null);
    }

    private static LoadedModel Standing(IModel model) => DefaultDetector.First.Loaded with { Name = "own.armlet", Model = model };

    /// <summary>But for the last few, which wait for their look-ahead.</summary>
    private static List<int> LeftOut(List<UseSecond> valid, int seconds = MorningS) =>
        [.. Enumerable.Range(0, seconds - 5).Except(valid.Select(second => (int)(second.UnixS - TwoWrists.StartS)))];

    /// <summary>Of the arms' seconds after the rests, those with exactly as much use.</summary>
    private double ShareAlike(string what, List<UseSecond> analysed, List<UseSecond> live)
    {
        var pairs = analysed.Zip(live).Skip(TwoWrists.RestS).ToList();
        Assert.InRange(pairs.Count, MorningS - TwoWrists.RestS - 60, MorningS);
        Assert.All(pairs, pair => Assert.Equal(pair.First.UnixS, pair.Second.UnixS));
        int alike = pairs.Count(pair => pair.First.WeakS == pair.Second.WeakS)
            + pairs.Count(pair => pair.First.BetterS == pair.Second.BetterS);
        output.WriteLine($"{what}: {alike} of {2 * pairs.Count} seconds of an arm are alike, {50.0 * alike / pairs.Count:0.0} %.");
        return alike / (2.0 * pairs.Count);
    }

    /// <summary>Says of an arm what the first default detector says of the other one, and fails if it has not asked for that.</summary>
    private sealed class Mirror(SensorNeed other) : IModel
    {
        private readonly IModel _default = DefaultDetector.First.Loaded.Model;

        public ClassSet Classes => _default.Classes;

        public IReadOnlyList<SensorNeed> Sensors => [.. _default.Sensors, other];

        public double RateHz => _default.RateHz;

        public ModelContext Context => _default.Context;

        public IReadOnlyList<Prediction> Predict(Observation observation) =>
            _default.Predict(observation with { Sensors = [observation.OtherArm[0]] });

        public void Save(ModelData data) => throw new NotSupportedException();
    }
}
