using System.Buffers.Binary;
using System.Runtime.InteropServices;
using TorchSharp;

namespace Armlet.Learning.Neural;

/// <summary>Loads libtorch, which takes a moment and much memory, when a neural method first needs it.</summary>
/// <remarks>
/// TorchSharp's Linux bridge asks libstdc++ for the symbol version GLIBCXX_3.4.32 (GCC 13), for one marker symbol that nothing calls,
/// and so does not load on Debian 12 and its like. Only when the plain load fails, a private copy is loaded in which that version
/// is marked as optional. The installed files are never changed.
/// </remarks>
internal static class TorchRuntime
{
    private const string Bridge = "LibTorchSharp";
    private const string BridgeFile = "libLibTorchSharp.so";
    private const uint VersionHash = 0x0297f842;
    private const byte WeakFlag = 2;

    private static readonly Lock s_gate = new();
    private static readonly Lazy<bool> s_loaded = new(Load);

    [ThreadStatic]
    private static bool s_threadIsReady;

    /// <summary>Call before a thread uses TorchSharp. With one Torch thread, results do not depend on the number of cores.</summary>
    public static void Enter()
    {
        if (s_threadIsReady)
            return;

        lock (s_gate)
        {
            s_threadIsReady = s_loaded.Value;
            torch.set_num_threads(1);
        }
    }

    /// <summary>Layers draw their first weights from Torch's one global generator, so they are built in turn.</summary>
    public static T Seeded<T>(int seed, Func<T> build)
    {
        Enter();
        lock (s_gate)
        {
            torch.manual_seed(seed);
            return build();
        }
    }

    private static bool Load()
    {
        try
        {
            var torchSharp = typeof(torch).Assembly;
            if (OperatingSystem.IsLinux() && !NativeLibrary.TryLoad(Bridge, torchSharp, null, out _))
            {
                nint bridge = LoadRelaxedCopy();
                NativeLibrary.SetDllImportResolver(torchSharp, (name, _, _) => name == Bridge ? bridge : 0);
            }

            torch.InitializeDeviceType(DeviceType.CPU);
            return true;
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException or NotSupportedException
            or BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            string reason = error.GetBaseException().Message.Split('\n')[0].Trim();
            throw new InputException(
                "neural methods",
                $"libtorch could not be loaded on {RuntimeInformation.RuntimeIdentifier} ({reason})",
                "They need an Armlet built on and for Linux x64, Windows or Apple silicon. The methods without a network work here.",
                error);
        }
    }

    private static nint LoadRelaxedCopy()
    {
        string searched = AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "";
        string Find(string file) =>
            searched.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Append(AppContext.BaseDirectory)
                .Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists)
            ?? throw new DllNotFoundException($"{file} is not installed");

        NativeLibrary.Load(Find("libtorch.so"));
        byte[] library = File.ReadAllBytes(Find(BridgeFile));

        // An Elf64_Vernaux entry starts with the version's hash and then its flags, which are 0 here.
        Span<byte> entry = stackalloc byte[6];
        BinaryPrimitives.WriteUInt32LittleEndian(entry, VersionHash);
        if (library.AsSpan().IndexOf(entry) is var at and >= 0)
            library[at + sizeof(uint)] = WeakFlag;

        // Only its owner may enter this folder, and a loaded library outlives its file.
        var privateFolder = Directory.CreateTempSubdirectory("armlet-torch-");
        try
        {
            string copy = Path.Combine(privateFolder.FullName, BridgeFile);
            File.WriteAllBytes(copy, library);
            return NativeLibrary.Load(copy);
        }
        finally
        {
            privateFolder.Delete(recursive: true);
        }
    }
}
