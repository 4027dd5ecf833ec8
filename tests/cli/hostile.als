// The tests put an escape character in place of each of its three-letter names.
// </script><script>document.title = "taken"</script> <!-- ]]> \ ' " ESC[2J ‮
sig Page { link: lone Page, title: String }
fact Titles { Page.title in "</script><img src=x onerror=alert(1)>\"\\ ESC[31m -> }" }
fact Acyclic {
  all p: Page | p not in p.link  // </script><b> ESC]0;title
}
assert HasEnd { some Page implies some p: Page | no p.link }
check HasEnd for 3
run Chain { some link.link } for 3
