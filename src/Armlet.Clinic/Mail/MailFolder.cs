using Armlet.Clinic.Patients;
using MimeKit;

namespace Armlet.Clinic.Mail;

/// <summary>Where mail goes when there is no mail server: one file each, which any mail program opens.</summary>
internal sealed class MailFolder(FileStore files)
{
    public string Location => files.FullPath("mail");

    public async Task SaveAsync(Letter letter, MimeMessage message)
    {
        string path = Path.Combine(Location, $"{Words.Iso(DateOnly.FromDateTime(letter.CreatedAt))}-{letter.Kind}-{letter.Id:N}.eml");
        string draft = path + ".partial";
        Directory.CreateDirectory(Location);
        try
        {
            await message.WriteToAsync(draft);
            Disk.Flush(draft);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Every mail that tells of a patient links to them.</summary>
    public async Task EraseAsync(Patient patient)
    {
        foreach (string path in Directory.Exists(Location) ? Directory.GetFiles(Location, "*.eml") : [])
        {
            using var message = await MimeMessage.LoadAsync(path);
            if (message.TextBody?.Contains(patient.Address, StringComparison.Ordinal) == true)
                File.Delete(path);
        }
    }
}
