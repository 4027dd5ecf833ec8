module modules/secret
private one sig Hidden {}
