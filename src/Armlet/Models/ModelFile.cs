using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Armlet.Files;
using Armlet.Messages;
using Armlet.Studies;

namespace Armlet.Models;

/// <summary>
/// A model on disk: the line <c>armlet-model 2</c>, the card and a list of arrays as JSON, a zero byte,
/// the arrays' numbers, and the SHA-256 of all that. It holds data only.
/// </summary>
/// <param name="Sha256">Of the whole file.</param>
internal sealed record ModelFile(ModelCard Card, ModelData Data, string Sha256)
{
    /// <summary>Format 2 adds the preparation and the context to the card.</summary>
    public const int FormatVersion = 2;

    public const int MostBytes = 512 << 20;
    private const int MostHeaderBytes = 32 << 20;

    private static ReadOnlySpan<byte> Signature => "armlet-model "u8;

    public static void Save(string path, ModelCard card, IModel model) => OutputFile.Write(path, stream => Save(stream, card, model));

    public static void Save(Stream stream, ModelCard card, IModel model)
    {
        var data = new ModelData();
        model.Save(data);
        stream.Write(ToBytes(card, data));
    }

    public static byte[] ToBytes(ModelCard card, ModelData data)
    {
        using var bytes = new MemoryStream();
        bytes.Write(Signature);
        bytes.Write(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{FormatVersion}\n")));
        JsonSerializer.Serialize(bytes, new ModelHeader(card, ModelArrays.Describe(data)), ModelJson.Default.ModelHeader);
        bytes.Write("\n\0"u8);
        ModelArrays.Write(data, bytes);
        bytes.Write(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        return bytes.Length <= MostBytes ? bytes.ToArray() : throw TooLarge(card.Method);
    }

    public static ModelFile Load(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, "there is no such model file", NameAModel);

        using var stream = File.OpenRead(path);
        return Load(stream, path);
    }

    /// <param name="source">What to call the file in messages.</param>
    public static ModelFile Load(Stream stream, string source)
    {
        var bytes = ReadWhole(stream, source).Span;
        var data = new ModelData(source);
        int lineEnd = bytes.IndexOf((byte)'\n');
        if (lineEnd < 0 || !int.TryParse(bytes[Signature.Length..lineEnd], CultureInfo.InvariantCulture, out int version))
            throw data.Damaged("its first line was changed");
        if (version is < 1 or > FormatVersion)
        {
            throw new InputException(
                source, $"the model file has format {version}, and this Armlet reads up to {FormatVersion}", "Update Armlet.");
        }

        int contentEnd = bytes.Length - SHA256.HashSizeInBytes;
        if (contentEnd <= lineEnd || !SHA256.HashData(bytes[..contentEnd]).AsSpan().SequenceEqual(bytes[contentEnd..]))
            throw data.Damaged("its checksum does not match");

        var content = bytes[(lineEnd + 1)..contentEnd];
        int headerEnd = content.IndexOf((byte)0);
        var header = headerEnd is >= 0 and <= MostHeaderBytes
            ? ReadHeader(content[..headerEnd], data)
            : throw data.Damaged("it has no card");
        ModelArrays.Read(header.Arrays, content[(headerEnd + 1)..], data);
        return new ModelFile(header.Card, data, Convert.ToHexStringLower(SHA256.HashData(bytes)));
    }

    /// <param name="load">The method's <see cref="IMethod.Load"/>.</param>
    public LoadedModel Restore(Func<ModelData, ClassSet, IModel> load)
    {
        var model = load(Data, new ClassSet(Card.Classes));
        return model.Sensors.SequenceEqual(Card.Sensors) && model.Classes.Names.SequenceEqual(Card.Classes)
            ? new LoadedModel(Data.Source, model, Card, Sha256)
            : throw Data.Damaged("its card does not describe its model");
    }

    private static ReadOnlyMemory<byte> ReadWhole(Stream stream, string source)
    {
        var buffer = new byte[1 << 16];
        int count = stream.ReadAtLeast(buffer, Signature.Length, throwOnEndOfStream: false);
        if (!buffer.AsSpan(0, count).StartsWith(Signature))
        {
            throw new InputException(
                source, "this is not an Armlet model file", NameAModel);
        }

        using var bytes = new MemoryStream();
        for (; count > 0; count = stream.Read(buffer))
        {
            if (bytes.Length + count > MostBytes)
                throw TooLarge(source);
            bytes.Write(buffer, 0, count);
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    private static ModelHeader ReadHeader(ReadOnlySpan<byte> json, ModelData data)
    {
        try
        {
            return JsonSerializer.Deserialize(json, ModelJson.Default.ModelHeader) is { } header && IsSound(header.Card)
                ? header
                : throw data.Damaged("its card is incomplete");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw data.Damaged("its card cannot be read");
        }
    }

    /// <summary>JSON can put a null in any list, whatever the declared type.</summary>
    private static bool IsSound(ModelCard card) =>
        new IEnumerable<object?>?[] { card.Classes, card.Sensors, card.Where, card.TrainingPeople, card.Inputs, card.Notes }
            .Append(card.Settings?.Values).All(list => list is not null && !list.Contains(null))
        && card is { Description: not null, LabelledSeconds: not null, Classes.Count: > 0, Sensors.Count: > 0, RateHz: > 0 }
        && (card.CountCorrections ?? []).All(one => one is { Labelled: > 0, Found: > 0 })
        && card.Classes.Distinct().Count() == card.Classes.Count
        && Enum.IsDefined(card.Scope) && Enum.IsDefined(card.Output) && Enum.IsDefined(card.Preparation);

    private static InputException TooLarge(string subject) =>
        new(
            subject,
            $"the model is larger than {MostBytes >> 20} MB",
            $"Train a smaller one{Phrase.IfOffered($"; {Operation.Methods.With("NAME")} lists the settings")}.");

    private static string ShippedNames => string.Join(", ", DefaultDetector.All.Select(detector => detector.Name));

    private static Phrase NameAModel => $"Name a file from {Operation.Train}, or {ShippedNames}, default, gmac or counts.";
}
