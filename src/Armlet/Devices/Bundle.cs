using Armlet.Devices.Axivity;
using Armlet.Devices.GeneActiv;
using Armlet.Devices.Tables;
using Armlet.Devices.Text;

namespace Armlet.Devices;

/// <summary>A folder or zip archive with one file per sensor, as phone apps export, or with a single recording.</summary>
internal static class Bundle
{
    private const int MostMembers = 200;

    public static Member[] MembersOf(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2 })
            .Take(MostMembers + 1).Where(file => new FileInfo(file).Length > 0).Order(StringComparer.Ordinal)
            .Select(file => new Member(Path.GetRelativePath(folder, file), () => InputFile.Open(file))),
    ];

    public static SampleReader Open(string path, IReadOnlyList<Member> members, ReadOptions options)
    {
        if (members.Count > MostMembers)
            throw new InputException(path, $"it holds more than {MostMembers} files", "Give one recording's file, folder or archive.");

        var files = members.Where(member => !member.FileName.StartsWith('.')).ToList();
        var timeLog = files.Find(member => member.Name.Replace('\\', '/').EndsWith("meta/time.csv", StringComparison.OrdinalIgnoreCase));
        var tables = files.ConvertAll(member => new Table(new TextSource(member, options) { TimeLog = timeLog }));
        List<string> warnings = [];
        var candidates = tables.FindAll(table => table.Holds(Quantity.Acceleration) || table.Holds(Quantity.LinearAcceleration));
        if (candidates.Count == 0)
        {
            var recordings = files.Count == 1 ? files : files.FindAll(IsDeviceFile);
            return recordings is [var only] ? DeviceFile.OpenStream(only, options) : throw new InputException(path,
                recordings.Count > 1 ? "it holds several recordings" : "it holds no file with acceleration in a known format",
                "Give one recording's file, or the export of a phone app.");
        }

        var main = Choose(path, candidates, tables.Exists(table => table.IsOnly(Quantity.Gravity)), options, warnings);
        var reader = TextSignalFile.Open(main.Source);
        List<string> used = [main.Name];
        try
        {
            Join(!reader.Header.HasGravity, Quantity.Gravity, JoinedAs.Gravity);
            Join(!main.Holds(Quantity.Gyroscope), Quantity.Gyroscope, JoinedAs.Gyroscope);
            Join(!main.Holds(Quantity.Magnetometer), Quantity.Magnetometer, JoinedAs.Magnetometer);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
        if (files.Count > 1)
        {
            warnings.Add(
                $"Read from {used[0]}{(used.Count > 1 ? $", with {string.Join(" and ", used.Skip(1))} interpolated at its times" : "")}.");
        }
        warnings.ForEach(reader.Warn);
        return reader.Naming(path, main.Name);

        void Join(bool isLacking, Quantity quantity, JoinedAs role)
        {
            if (isLacking && Companion(tables, main, quantity) is { } table
                && OpenCompanion(table, quantity, reader, warnings) is { } other)
            {
                reader = new JoinedReader(reader, other, role);
                used.Add(table.Name);
            }
        }
    }

    private static bool IsDeviceFile(Member member)
    {
        using var input = member.Open();
        return CwaReader.Recognises(input.Start) || GeneActivReader.Recognises(input.Start);
    }

    private static Table Choose(string path, List<Table> candidates, bool hasGravityFile, ReadOptions options, List<string> warnings)
    {
        if (options.SensorName is null)
            candidates = [.. candidates.GroupBy(Rank).MinBy(same => same.Key)!];
        if (candidates.Count > 1 && options is { SensorName: null, Site: null })
        {
            throw new InputException(path,
                $"it holds several recordings: {TableReader.Excerpt(string.Join(", ", candidates.Select(table => table.Name)), 200)}",
                "Give one of the files, or name it with --sensor.");
        }
        return candidates[SensorChoice.Pick(path, candidates.ConvertAll(table => Path.GetFileNameWithoutExtension(table.Name)),
            options, warnings)];

        // A watch is on the wrist, where the phone may not be. Sensor Logger's plain Accelerometer.csv has no gravity.
        int Rank(Table table) => table.Name.ToLowerInvariant() switch
        {
            "wristmotion.csv" => 0,
            "totalacceleration.csv" => 1,
            "accelerometer.csv" =>
                hasGravityFile || !candidates.Exists(other => other.Name.Contains("Uncalibrated", StringComparison.Ordinal)) ? 2 : 4,
            "accelerometeruncalibrated.csv" => 3,
            _ => table.Holds(Quantity.Acceleration) ? 5 : 6,
        };
    }

    /// <summary>The file of the same device: its name differs from the main one's only in what it says of the sensor.</summary>
    private static Table? Companion(List<Table> tables, Table main, Quantity quantity) =>
        tables.Where(table => table.IsOnly(quantity) && table.Device == main.Device).OrderBy(table => table.Name.Length).FirstOrDefault();

    private static SampleReader? OpenCompanion(Table table, Quantity quantity, SampleReader main, List<string> warnings)
    {
        try
        {
            var other =
                TextSignalFile.Open(table.Source with { Wanted = quantity, Options = table.Source.Options with { HasGravity = true } });
            if (other.Header.Origin?.Kind == main.Header.Origin?.Kind)
                return other;
            other.Dispose();
            warnings.Add($"{table.Name} was left out, because it keeps time in another way than the acceleration.");
        }
        catch (InputException error)
        {
            warnings.Add($"A file was left out. {error.Message}");
        }
        return null;
    }

    private sealed class Table(TextSource source)
    {
        private static readonly string[] s_sensorWords =
            ["acc", "gyr", "grav", "magn", "uncal", "total", "lin", "besch", "raw", "csv", "txt", "gz"];
        private readonly Quantity[] _quantities = TextSignalFile.QuantitiesIn(source);

        public TextSource Source => source;

        public string Name => source.File.FileName;

        /// <summary>A MetaWear's address; otherwise the name without the words for the sensor.</summary>
        public string Device => Name.Split('_').FirstOrDefault(part => part.Length == 12 && part.All(char.IsAsciiHexDigit))
            ?? string.Concat(SignalColumn.Parse(source.File.Name)
                .Words.Where(word => !s_sensorWords.Any(start => word.StartsWith(start, StringComparison.Ordinal))));

        public bool Holds(Quantity quantity) => _quantities.Contains(quantity);

        public bool IsOnly(Quantity quantity) => _quantities is [var only] && only == quantity;
    }
}
