-- Makes a typing mistake, saves a faulty model, takes the quick fix and saves again.
-- Then renames a sig that a model in the folder above imports.

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "gave up waiting for " .. what)
end

local function diagnostic(text)
  for _, each in ipairs(vim.diagnostic.get(0)) do
    if each.message:find(text, 1, true) then return each end
  end
end

local function lens_says(text)
  local lens = vim.lsp.codelens.get(vim.api.nvim_get_current_buf())[1]
  return lens and lens.command.title:find(text, 1, true)
end

local function session()
  local line = "/* 😀 é */ fact { some Custmer }"
  vim.api.nvim_buf_set_lines(0, 0, 0, true, { line })
  await("the error", function() return diagnostic("Custmer") end)
  local mistake = diagnostic("Custmer")
  assert(line:sub(mistake.col + 1, mistake.end_col) == "Custmer", "the columns are off")
  vim.api.nvim_buf_set_lines(0, 0, 1, true, {})

  vim.cmd("silent write")
  await("the fix", function() return diagnostic("quick fix") end)
  await("the lens", function() return lens_says("FAILED") end)
  local suspect = diagnostic("suspect 1")
  vim.api.nvim_win_set_cursor(0, { suspect.lnum + 1, suspect.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  await("the edit", function() return vim.bo.modified end)

  vim.cmd("silent write")
  await("the verdict", function() return lens_says("ok") end)
  assert(not diagnostic("fails") and not diagnostic("suspect"), "old diagnostics are left")

  vim.cmd("silent edit " .. vim.fn.fnameescape(vim.fn.expand("%:p:h") .. "/lib/graph.als"))
  vim.api.nvim_win_set_cursor(0, { 1, 4 })
  local asked = vim.tbl_extend("error", vim.lsp.util.make_position_params(), { newName = "Stop" })
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/rename", asked, 60000))
  assert(vim.inspect(answer):find("importer.als", 1, true), "the rename misses the importer")
end

local passed, failure = pcall(session)
io.stdout:write(passed and "Neovim fixed the model\n" or failure .. "\n")
vim.cmd(passed and "qall!" or "cquit")
