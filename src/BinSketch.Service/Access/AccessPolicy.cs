using System.Net;
using System.Security.Cryptography;
using System.Text;
using BinSketch.Service.Configuration;

namespace BinSketch.Service.Access;

/// <summary>Who may do what, which depends on the settings and on where the server listens.</summary>
internal sealed class AccessPolicy
{
    private readonly byte[]? _writeDigest;
    private readonly byte[]? _readDigest;

    /// <summary>Makes a write key if one is needed and none is set.</summary>
    public AccessPolicy(
        AuthSettings settings,
        IEnumerable<string> addresses,
        string dataDirectory,
        Func<string, string>? shareKey = null
    )
    {
        var writeKey = settings.WriteKey;
        var local = addresses.All(IsLocal);
        _readDigest = Digest(settings.ReadKey);
        if (string.IsNullOrEmpty(writeKey) && (_readDigest is not null || !(local || settings.AllowAnonymous)))
        {
            KeyPath = KeyFile.PathIn(dataDirectory);
            (writeKey, var isNew) = KeyFile.ReadOrCreate(KeyPath, shareKey);
            NewKey = isNew ? writeKey : null;
        }

        _writeDigest = Digest(writeKey);
        RequiresLocalHost = !RequiresKey && !settings.AllowAnonymous;
    }

    public bool RequiresKey => _writeDigest is not null;

    /// <summary>
    /// Whether only the names of this machine may address the service, as any site can point its own name at loopback.
    /// </summary>
    public bool RequiresLocalHost { get; }

    /// <summary>Where the write key is kept, if the service made it.</summary>
    public string? KeyPath { get; }

    /// <summary>The write key, if this start made it.</summary>
    public string? NewKey { get; }

    public static bool IsLocalHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>
    /// Digests are compared, both and in constant time, so that the time tells neither a key's content nor its length.
    /// </summary>
    public Right RightOf(string? key)
    {
        var digest = Digest(key);
        var writes = CryptographicOperations.FixedTimeEquals(digest, _writeDigest);
        var reads = CryptographicOperations.FixedTimeEquals(digest, _readDigest);
        return digest is null ? Right.None
            : writes ? Right.Write
            : reads ? Right.Read
            : Right.None;
    }

    private static bool IsLocal(string address) =>
        BindingAddress.Parse(address) is var binding
        && (binding.IsUnixPipe || binding.IsNamedPipe || IsLocalHost(binding.Host));

    private static byte[]? Digest(string? key) =>
        string.IsNullOrEmpty(key) ? null : SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
