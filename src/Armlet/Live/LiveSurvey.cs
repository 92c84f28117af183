using Armlet.Preparation;
using Armlet.Preparation.Forearms;
using Armlet.Preparation.Wear;
using Armlet.Recordings;

namespace Armlet.Live;

/// <summary>The survey of a stream that has not ended: its windows, calibration, forearm and wear, as far as they are known.</summary>
internal sealed class LiveSurvey
{
    private const int WindowsPerFit = 5 * 60 / SensorSurvey.WindowS, WindowsPerWearCheck = 60 / SensorSurvey.WindowS;

    /// <summary>A day shows how warm the sensor is when worn, and holds the longest stillness that any rule asks for.</summary>
    private const int RecentWindows = 24 * WearSigns.Hour;

    private readonly SurveyEpochs _epochs;
    private readonly SurveySteps _steps;
    private int _fittedWindows;
    private int _wearCheckedWindows;
    private ForearmAxis? _settledForearm;

    public LiveSurvey(RecordingHeader header)
    {
        _epochs = new SurveyEpochs(header, keepsMovement: false);
        _steps = new SurveySteps(_epochs, header.NominalRateHz);
    }

    /// <summary>The latest fit that succeeded.</summary>
    public Calibration Calibration { get; private set; } = Calibration.None("it has not yet lain still in enough postures");

    /// <summary>How the band sits now.</summary>
    public ForearmAxis Forearm => _settledForearm ?? ForearmPeriods.Whole(_epochs.Forearm.Minutes(), DeviceAxes.OfAnyDevice).Estimate.Axis;

    /// <summary>What <see cref="CheckWear"/> last found of the latest window.</summary>
    public OffCause OffCause { get; private set; }

    public void Add(SampleChunk chunk) => _steps.Add(chunk);

    public SurveyWindow WindowAt(double timeS) => double.IsNaN(_steps.OriginS)
        ? SurveyWindow.Missing
        : _epochs.WindowSoFar((int)Math.Floor((timeS - _steps.OriginS) / SensorSurvey.WindowS));

    /// <summary>Fits again every few minutes.</summary>
    public void Calibrate()
    {
        if (_epochs.Closed.Count - _fittedWindows < WindowsPerFit)
            return;
        _fittedWindows = _epochs.Closed.Count;
        Calibration = AutoCalibration.Fit(_epochs.Closed).OrNull ?? Calibration;
    }

    /// <summary>Asks each minute what an analysis would say of the last window, if the recording ended here.</summary>
    public void CheckWear(bool mayBeParetic, LiveSurvey? other)
    {
        int windows = _epochs.Closed.Count;
        if (windows - _wearCheckedWindows < WindowsPerWearCheck)
            return;
        bool isTimeForForearm = windows / WindowsPerFit > _wearCheckedWindows / WindowsPerFit;
        _wearCheckedWindows = windows;

        // Most minutes hold the movement of an arm that is not cold, and need no more thought.
        bool isPlainlyWorn = _epochs.Closed[^1] is { Kind: WindowKind.Moving, TemperatureC: not < WearSigns.SkinC };
        OffCause[] causes = isPlainlyWorn && !isTimeForForearm && OffCause == OffCause.None ? [] : FindNonWear(mayBeParetic, other);
        OffCause = causes.LastOrDefault();
        if (isTimeForForearm)
        {
            var latest = ForearmPeriods.Find(_epochs.Forearm.Minutes(), [.. _epochs.Closed], causes, DeviceAxes.OfAnyDevice)[^1].Estimate;
            _settledForearm = latest.MovingMinutes >= ForearmEstimate.SureMinutes ? latest.Axis : _settledForearm;
        }
    }

    private OffCause[] FindNonWear(bool mayBeParetic, LiveSurvey? other)
    {
        var (signs, firstS) = RecentSigns();
        var otherWrist = other?.RecentSigns() is var (otherSigns, otherFirstS) && otherSigns.Length > 0
            ? new OtherWrist(otherSigns, window => window + (int)Math.Round((firstS - otherFirstS) / SensorSurvey.WindowS))
            : OtherWrist.None;
        var recent = new WearDetection(signs, otherWrist, mayBeParetic).FindNonWear([]);
        return [.. new OffCause[_epochs.Closed.Count - signs.Length], .. recent];
    }

    private (WearSigns Signs, double FirstS) RecentSigns()
    {
        int first = Math.Max(0, _epochs.Closed.Count - RecentWindows);
        return (new WearSigns([.. _epochs.Closed.Skip(first)]), _steps.OriginS + (first * SensorSurvey.WindowS));
    }
}
