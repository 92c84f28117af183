using Armlet.Clinic.Live;
using Armlet.Exercises;
using Armlet.Live;

namespace Armlet.Clinic.Coaching;

/// <summary>Counts and judges one set from its stored samples, so any node can take it up. For one thread at a time.</summary>
internal sealed class SetCounter(SampleLog log, Feed feed, ReferenceStandard? standard, long startUs)
{
    private LogTail _tail = new(log, feed);
    private ExerciseStream? _stream = standard?.NewStream();
    private long _pushedUs;

    public List<Repetition> Repetitions { get; } = [];

    /// <summary>When a batch of this set last came.</summary>
    public long ArrivedUs { get; private set; }

    /// <summary>Movements out and back that were not this exercise.</summary>
    public int StrayMovements => _stream?.StrayMovements ?? 0;

    public void Advance(long endUs, bool isLast)
    {
        var batches = Read(endUs);
        if (batches is [var first, ..] && first.FirstUs <= _pushedUs)
        {
            // A batch came late or twice. A set is short, so it is simply judged again from its start.
            (_tail, _stream) = (new(log, feed), standard?.NewStream());
            Repetitions.Clear();
            batches = Read(endUs);
        }

        foreach (var batch in batches)
        {
            (_pushedUs, ArrivedUs) = (batch.LastUs, Math.Max(ArrivedUs, batch.ArrivedUs));
            foreach (var sample in batch.Samples)
                Repetitions.AddRange(_stream?.Push((sample.TimeUs - startUs) / 1e6, sample.AccelerationG, sample.GyroscopeDps) ?? []);
        }

        if (isLast)
            Repetitions.AddRange(_stream?.Finish() ?? []);
    }

    /// <summary>What arrived before the set began is not of it, whatever a fast clock has dated it.</summary>
    private List<SampleBatch> Read(long endUs) =>
    [
        .. SampleBatch.InOrder(UnixUs.Hours(startUs, endUs).SelectMany(_tail.Read).Where(batch => batch.ArrivedUs >= startUs)
            .Select(batch => batch.Between(startUs, endUs)).OfType<SampleBatch>()),
    ];
}
