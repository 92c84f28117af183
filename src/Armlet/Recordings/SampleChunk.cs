namespace Armlet.Recordings;

/// <summary>A reusable buffer of consecutive samples with no gap inside. Only the first <see cref="Count"/> entries hold data.</summary>
internal sealed class SampleChunk
{
    /// <summary>Small enough to stay in the processor's cache from stage to stage.</summary>
    public const int Capacity = 4096;

    public SampleChunk(Channels channels)
    {
        GyroscopeDps = channels.HasFlag(Channels.Gyroscope) ? new Triaxial(Capacity) : null;
        MagneticFieldUt = channels.HasFlag(Channels.Magnetometer) ? new Triaxial(Capacity) : null;
        TemperatureC = channels.HasFlag(Channels.Temperature) ? new float[Capacity] : null;
    }

    public int Count { get; set; }

    /// <summary>Why samples are missing just before this chunk; null where it continues the last one, and for the first.</summary>
    public GapCause? GapBefore { get; set; }

    /// <summary>Finite and strictly rising, from chunk to chunk too. See <see cref="RecordingHeader.Origin"/>.</summary>
    public double[] TimeS { get; } = new double[Capacity];

    /// <summary>Always finite: a sample without acceleration is a gap.</summary>
    public Triaxial AccelerationG { get; } = new(Capacity);

    /// <summary>NaN where this sensor has no reading, as in the two channels below.</summary>
    public Triaxial? GyroscopeDps { get; }

    public Triaxial? MagneticFieldUt { get; }

    public float[]? TemperatureC { get; }
}

/// <summary>What a recording holds beside acceleration.</summary>
[Flags]
internal enum Channels
{
    None = 0,
    Gyroscope = 1,
    Magnetometer = 2,
    Temperature = 4,
}
