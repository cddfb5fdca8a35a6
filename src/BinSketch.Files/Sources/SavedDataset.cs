using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BinSketch.Files.Sources;

/// <summary>A file that describes the shards of a folder, and that a copy of the folder needs too.</summary>
/// <param name="Name">Its path below the folder.</param>
/// <param name="Content">Its content in a copy, given a hash of which records the copy keeps.</param>
internal sealed record SideFile(string Name, Func<ulong, byte[]> Content);

/// <summary>
/// A folder that Hugging Face's save_to_disk wrote: a Dataset, whose state.json lists its shards, or a DatasetDict with
/// a Dataset for each split. Other Arrow files in it are caches of what was computed from it.
/// </summary>
internal sealed class SavedDataset
{
    public const string InfoFile = "dataset_info.json";
    public const string SplitsFile = "dataset_dict.json";

    private const string StateFile = "state.json";
    private const string ShardsKey = "_data_files";
    private const string FingerprintKey = "_fingerprint";

    private readonly string _root;
    private readonly Func<string, bool> _isIncluded;

    /// <param name="folder">The data set.</param>
    /// <param name="root">The folder that was named, which the data set is or lies in.</param>
    /// <param name="isIncluded">Whether a shard with this path is wanted.</param>
    public SavedDataset(string folder, string root, Func<string, bool> isIncluded)
    {
        _root = root;
        _isIncluded = isIncluded;
        try
        {
            AddFolder(folder);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or InvalidDataException
                || error is FileNotFoundException or DirectoryNotFoundException
            )
        {
            throw BinSketchException.Invalid(
                $"The saved data set '{folder}' has a missing or damaged {StateFile} or {SplitsFile}. Save it again."
            );
        }
    }

    public List<ListedShard> Shards { get; } = [];

    public List<SideFile> SideFiles { get; } = [];

    /// <summary>Any program may write a state.json, but hardly beside a dataset_info.json.</summary>
    public static bool IsAt(string folder) =>
        File.Exists(Path.Join(folder, SplitsFile))
        || (File.Exists(Path.Join(folder, StateFile)) && File.Exists(Path.Join(folder, InfoFile)));

    private static string NameIn(JsonElement listed) =>
        listed.GetString() is { } name && ListedShard.IsBelow(name) ? name : throw new InvalidDataException();

    /// <summary>The fingerprint is the key of the data set's caches, so other records need another.</summary>
    private static byte[] StateOfCopy(JsonElement state, List<string> shards, ulong kept)
    {
        var copy = JsonObject.Create(state)!;
        copy[ShardsKey] = new JsonArray([.. shards.Select(name => new JsonObject { ["filename"] = name })]);
        var fingerprint = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(state.GetRawText()), unchecked((long)kept));
        copy[FingerprintKey] = $"{fingerprint:x16}";
        return Encoding.UTF8.GetBytes(copy.ToJsonString(new() { WriteIndented = true }));
    }

    private void AddFolder(string folder)
    {
        if (!File.Exists(Path.Join(folder, SplitsFile)))
        {
            AddDataset(folder);
            return;
        }

        var splits = JsonElement.Parse(AddUnchanged(Path.Join(folder, SplitsFile))).GetProperty("splits");
        foreach (var split in splits.EnumerateArray())
        {
            AddDataset(Path.Join(folder, NameIn(split)));
        }
    }

    private void AddDataset(string folder)
    {
        var path = Path.Join(folder, StateFile);
        var state = JsonElement.Parse(File.ReadAllBytes(path));
        if (
            state.TryGetProperty("_indices_data_files", out var indices)
            && indices.ValueKind == JsonValueKind.Array
            && indices.GetArrayLength() > 0
        )
        {
            throw BinSketchException.Invalid(
                $"The saved data set '{folder}' chooses its rows by a file of indices, which is not read here. Load it "
                    + "with a current version of datasets, and save it again."
            );
        }

        var listed = state.GetProperty(ShardsKey).EnumerateArray().Select(file => NameIn(file.GetProperty("filename")));
        var shards = listed.Distinct().Where(_isIncluded).ToList();
        Shards.AddRange(shards.Select(name => new ListedShard(Path.GetFullPath(Path.Join(folder, name)))));
        SideFiles.Add(new(SourceFolder.NameOf(_root, path), kept => StateOfCopy(state, shards, kept)));
        if (File.Exists(Path.Join(folder, InfoFile)))
        {
            AddUnchanged(Path.Join(folder, InfoFile));
        }
    }

    private byte[] AddUnchanged(string path)
    {
        var content = File.ReadAllBytes(path);
        SideFiles.Add(new(SourceFolder.NameOf(_root, path), _ => content));
        return content;
    }
}
