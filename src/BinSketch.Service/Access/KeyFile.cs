using System.Security.AccessControl;
using System.Security.Cryptography;
using System.Security.Principal;
using System.Text;

namespace BinSketch.Service.Access;

/// <summary>The write key that the service makes for itself, readable by its owner alone.</summary>
internal static class KeyFile
{
    public static string PathIn(string dataDirectory) => Path.Combine(Path.GetFullPath(dataDirectory), "write.key");

    /// <summary>Returns the key in the file, or makes one and writes it there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="share">
    /// In a cluster: takes a new key, and returns the one that all nodes use. The file is then a copy of that.
    /// </param>
    public static (string Key, bool IsNew) ReadOrCreate(string path, Func<string, string>? share)
    {
        var stored = File.Exists(path) ? File.ReadAllText(path).Trim() : "";
        var generated = RandomNumberGenerator.GetHexString(48, lowercase: true);
        var key = share?.Invoke(generated) ?? (stored.Length > 0 ? stored : generated);
        if (key != stored)
        {
            Write(path, key);
        }

        return (key, key == generated);
    }

    private static void Write(string path, string key)
    {
        // A start that was cut short may have left the file empty.
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Delete(path);
        using var file = CreateForOwner(path);
        file.Write(Encoding.ASCII.GetBytes(key + "\n"));
        file.Flush(flushToDisk: true);
    }

    private static FileStream CreateForOwner(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return new(
                path,
                new FileStreamOptions
                {
                    Mode = FileMode.CreateNew,
                    Access = FileAccess.Write,
                    UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
                }
            );
        }

        using var owner = WindowsIdentity.GetCurrent();
        var security = new FileSecurity();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(new(owner.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        return new FileInfo(path).Create(
            FileMode.CreateNew,
            FileSystemRights.Write | FileSystemRights.Synchronize,
            FileShare.None,
            bufferSize: 4096,
            FileOptions.None,
            security
        );
    }
}
