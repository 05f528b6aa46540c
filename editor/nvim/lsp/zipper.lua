-- Not "zls", which is what nvim-lspconfig and Mason call Zig's language server.
return require("zipper.server").config()
