use lexgen::Lex;

#[derive(Lex)]
#[lexgen(modes(
    M0, M1, M2, M3, M4, M5, M6, M7, M8, M9, M10, M11, M12, M13, M14, M15, M16, M17, M18, M19, M20, M21,
    M22, M23, M24, M25, M26, M27, M28, M29, M30, M31, M32, M33, M34, M35, M36, M37, M38, M39, M40, M41,
    M42, M43, M44, M45, M46, M47, M48, M49, M50, M51, M52, M53, M54, M55, M56, M57, M58, M59, M60, M61,
    M62, M63, M64, M65, M66, M67, M68, M69, M70, M71, M72, M73, M74, M75, M76, M77, M78, M79, M80, M81,
    M82, M83, M84, M85, M86, M87, M88, M89, M90, M91, M92, M93, M94, M95, M96, M97, M98, M99, M100,
    M101, M102, M103, M104, M105, M106, M107, M108, M109, M110, M111, M112, M113, M114, M115, M116,
    M117, M118, M119, M120, M121, M122, M123, M124, M125, M126, M127, M128, M129, M130, M131, M132,
    M133, M134, M135, M136, M137, M138, M139, M140, M141, M142, M143, M144, M145, M146, M147, M148,
    M149, M150, M151, M152, M153, M154, M155, M156, M157, M158, M159, M160, M161, M162, M163, M164,
    M165, M166, M167, M168, M169, M170, M171, M172, M173, M174, M175, M176, M177, M178, M179, M180,
    M181, M182, M183, M184, M185, M186, M187, M188, M189, M190, M191, M192, M193, M194, M195, M196,
    M197, M198, M199, M200, M201, M202, M203, M204, M205, M206, M207, M208, M209, M210, M211, M212,
    M213, M214, M215, M216, M217, M218, M219, M220, M221, M222, M223, M224, M225, M226, M227, M228,
    M229, M230, M231, M232, M233, M234, M235, M236, M237, M238, M239, M240, M241, M242, M243, M244,
    M245, M246, M247, M248, M249, M250, M251, M252, M253, M254, M255
))]
enum Modes {}

#[derive(Lex)]
enum Total {
    #[regex("a{240000}")]
    #[regex("a{240000}")]
    #[regex("a{240000}")]
    #[regex("a{240000}")]
    #[regex("a{240000}")]
    Long,
}

#[derive(Lex)]
enum Classes {
    #[regex(r"(?xi)
        [\x00-\x{10FFFF}] [\x01-\x{10FFFF}] [\x02-\x{10FFFF}] [\x03-\x{10FFFF}] [\x04-\x{10FFFF}] [\x05-\x{10FFFF}] [\x06-\x{10FFFF}] [\x07-\x{10FFFF}]
        [\x08-\x{10FFFF}] [\x09-\x{10FFFF}] [\x0A-\x{10FFFF}] [\x0B-\x{10FFFF}] [\x0C-\x{10FFFF}] [\x0D-\x{10FFFF}] [\x0E-\x{10FFFF}] [\x0F-\x{10FFFF}]
        [\x10-\x{10FFFF}] [\x11-\x{10FFFF}] [\x12-\x{10FFFF}] [\x13-\x{10FFFF}] [\x14-\x{10FFFF}] [\x15-\x{10FFFF}] [\x16-\x{10FFFF}] [\x17-\x{10FFFF}]
        [\x18-\x{10FFFF}] [\x19-\x{10FFFF}] [\x1A-\x{10FFFF}] [\x1B-\x{10FFFF}] [\x1C-\x{10FFFF}] [\x1D-\x{10FFFF}] [\x1E-\x{10FFFF}] [\x1F-\x{10FFFF}]
        [\x20-\x{10FFFF}] [\x21-\x{10FFFF}] [\x22-\x{10FFFF}] [\x23-\x{10FFFF}] [\x24-\x{10FFFF}] [\x25-\x{10FFFF}] [\x26-\x{10FFFF}] [\x27-\x{10FFFF}]
        [\x28-\x{10FFFF}] [\x29-\x{10FFFF}] [\x2A-\x{10FFFF}] [\x2B-\x{10FFFF}] [\x2C-\x{10FFFF}] [\x2D-\x{10FFFF}] [\x2E-\x{10FFFF}] [\x2F-\x{10FFFF}]
        [\x30-\x{10FFFF}] [\x31-\x{10FFFF}] [\x32-\x{10FFFF}] [\x33-\x{10FFFF}] [\x34-\x{10FFFF}] [\x35-\x{10FFFF}] [\x36-\x{10FFFF}] [\x37-\x{10FFFF}]
        [\x38-\x{10FFFF}] [\x39-\x{10FFFF}] [\x3A-\x{10FFFF}] [\x3B-\x{10FFFF}] [\x3C-\x{10FFFF}] [\x3D-\x{10FFFF}] [\x3E-\x{10FFFF}] [\x3F-\x{10FFFF}]
        [\x40-\x{10FFFF}] [\x41-\x{10FFFF}] [\x42-\x{10FFFF}] [\x43-\x{10FFFF}] [\x44-\x{10FFFF}] [\x45-\x{10FFFF}] [\x46-\x{10FFFF}] [\x47-\x{10FFFF}]
    ")]
    Folded,
}

fn main() {}
