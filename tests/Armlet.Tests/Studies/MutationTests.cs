using System.Text;
using Armlet.Studies;
using Armlet.Studies.LabelFiles;

namespace Armlet.Tests.Studies;

/// <summary>A damaged file is either refused with a message or read into something sound.</summary>
public sealed class MutationTests : IDisposable
{
    private const int Mutations = 300;
    private static readonly string[] s_splices =
        ["", ",", "\n", "\"", "-", "1e999", "NaN", "null", "\0", "<", ";", "99999999999999999999", "../"];
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(LabelSamples.Names), MemberType = typeof(LabelSamples))]
    public void Labels(string format)
    {
        var (text, tier) = LabelSamples.Of(format);
        Survive(Encoding.UTF8.GetBytes(text), bytes =>
        {
            var labels = LabelFile.Read(new LabelSource(_folder.Write("labels", bytes)) { Tier = tier, Background = "other" }, _ => { });
            Assert.All(labels, label => Assert.True(label.DurationS > 0 && double.IsFinite(label.DurationS) && label.Label != ""));
            Assert.All(labels.Zip(labels.Skip(1)), pair => Assert.True(pair.First.EndS <= pair.Second.StartS));
        });
    }

    [Fact]
    public void Studies() => Survive(
        """
        participant,session,site,forearm,file,labels,labels_offset_s,affected,fma
        p1,1,left-wrist,+x,signals/a.csv,labels/a.csv,1.5,left,40
        p1,1,right-wrist,-y,signals/b.csv,labels/b.csv,1.5,left,40
        p2,home,sternum,,signals/c.csv,,,,
        """u8.ToArray(),
        bytes =>
        {
            foreach (var session in Study.Read(_folder.Write("study.csv", bytes)).Sessions)
            {
                var plans = SessionLayout.Cut(session, SessionLayout.ScopeOfLabels(session) ?? LabelScope.Arm, withLabels: true);
                Assert.NotEmpty(plans);
                Assert.All(plans, plan => Assert.NotEqual("", plan.Columns[StudyColumns.Participant]));
                Assert.Distinct(session.Rows.Select(row => row.Site));
            }
        });

    [Fact]
    public void Model_files() => Survive(ModelFileTests.Sample()[..^32], bytes =>
    {
        var card = ModelFileTests.Load(ModelFileTests.Resealed(bytes)).Card;
        Assert.All(
            card.Classes.Concat(card.TrainingPeople).Concat(card.Notes).Concat(card.Sensors.Select(need => need.Role)), Assert.NotNull);
    });

    private static void Survive(byte[] sound, Action<byte[]> read)
    {
        var random = new Random(7);
        int refused = 0;
        for (int i = 0; i < Mutations; i++)
        {
            int start = random.Next(sound.Length), end = Math.Min(sound.Length, start + random.Next(6));
            byte[] splice = i % 3 == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(s_splices[random.Next(s_splices.Length)]);
            try
            {
                read([.. sound[..start], .. splice, .. i % 20 == 0 ? [] : sound[end..]]);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, Mutations - 1);
    }
}
